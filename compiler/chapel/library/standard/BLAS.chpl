// The common routines of BLAS, for reals in row order.

public use CTypes;

enum Order { Row = 101, Col };
enum Op { N = 111, T, H };
enum Uplo { Upper = 121, Lower };
enum Diag { NonUnit = 131, Unit };
enum Side { Left = 141, Right };

extern proc chpl_requirePlainLayout(isPlain: bool);

proc isBLASType(type t) param: bool do return isRealType(t) || isComplexType(t);

// C gets a pointer to the elements, so they must be here.
proc chpl_operand(const ref A: [], isPlain = true) {
  if isComplexType(A.eltType) then chpl_unsupported("BLAS on complex numbers");
  else if !isRealType(A.eltType) then compilerError("BLAS takes reals and complex numbers, and not ", A.eltType: string);
  if !A.domain.isDefaultRectangular() then compilerError("BLAS takes only local rectangular arrays");
  if A.locale != here then halt("an array on another locale cannot be passed to BLAS");
  chpl_requirePlainLayout(isPlain);
  return chpl_denseOf(A);
}

proc chpl_operand(const ref A: [], op: Op) do return chpl_denseTransposed(chpl_operand(A), op != Op.N);

proc chpl_multiplyInto(ref C: [], alpha, a: chpl_Dense, b: chpl_Dense, beta, isPlain: bool, part = "all") {
  const c = chpl_operand(C, isPlain);
  chpl_denseMultiply(alpha, a, b, beta, c, part);
  chpl_fillFromDense(C, c);
}

proc gemm(const ref A: [], const ref B: [], ref C: [], alpha, beta, opA = Op.N, opB = Op.N, order = Order.Row)
    where A.rank == 2 && B.rank == 2 && C.rank == 2 {
  chpl_multiplyInto(C, alpha, chpl_operand(A, opA), chpl_operand(B, opB), beta, order == Order.Row);
}

proc symm(const ref A: [], const ref B: [], ref C: [], alpha, beta, uplo = Uplo.Upper, side = Side.Left, order = Order.Row)
    where A.rank == 2 && B.rank == 2 && C.rank == 2 {
  const a = chpl_denseMirrored(chpl_operand(A), uplo == Uplo.Upper), b = chpl_operand(B);
  if side == Side.Left then chpl_multiplyInto(C, alpha, a, b, beta, order == Order.Row);
  else chpl_multiplyInto(C, alpha, b, a, beta, order == Order.Row);
}

proc syrk(const ref A: [], ref C: [], alpha, beta, uplo = Uplo.Upper, trans = Op.N, order = Order.Row)
    where A.rank == 2 && C.rank == 2 {
  const a = chpl_operand(A, trans), part = if uplo == Uplo.Upper then "upper" else "lower";
  chpl_multiplyInto(C, alpha, a, chpl_denseTransposed(a, true), beta, order == Order.Row, part);
}

// From the right, it is the same problem transposed.
proc chpl_triangular(name: string, const ref A: [], ref B: [], alpha, uplo, trans, side, diag, order) throws {
  const (m, n) = B.shape;
  if m != n then
    throw new IllegalArgumentError("illegal argument 'B': Non-square array of dimensions " + m: string + "x" + n: string + " passed to " + name);
  const flips = (trans != Op.N) != (side == Side.Right), b = chpl_operand(B, order == Order.Row);
  chpl_denseTriangular(name == "trsm", chpl_denseTransposed(chpl_operand(A), flips), (uplo == Uplo.Upper) != flips,
                       diag == Diag.Unit, chpl_denseTransposed(b, side == Side.Right));
  chpl_fillFromDense(B, b);
  for value in B do value *= alpha: B.eltType;
}

proc trmm(const ref A: [], ref B: [], alpha, uplo = Uplo.Upper, trans = Op.N, side = Side.Left, diag = Diag.NonUnit,
          order = Order.Row) throws where A.rank == 2 && B.rank == 2 {
  chpl_triangular("trmm", A, B, alpha, uplo, trans, side, diag, order);
}

proc trsm(const ref A: [], ref B: [], alpha, uplo = Uplo.Upper, trans = Op.N, side = Side.Left, diag = Diag.NonUnit,
          order = Order.Row) throws where A.rank == 2 && B.rank == 2 {
  chpl_triangular("trsm", A, B, alpha, uplo, trans, side, diag, order);
}

proc gemv(const ref A: [], const ref x: [], ref y: [], alpha, beta, opA = Op.N, order = Order.Row, incx: c_int = 1,
          incy: c_int = 1) where A.rank == 2 && x.rank == 1 && y.rank == 1 {
  chpl_multiplyInto(y, alpha, chpl_operand(A, opA), chpl_operand(x), beta, order == Order.Row && incx == 1 && incy == 1);
}

proc ger(ref A: [], const ref X: [], const ref Y: [], alpha, order = Order.Row, incx: c_int = 1, incy: c_int = 1)
    where A.rank == 2 && X.rank == 1 && Y.rank == 1 {
  chpl_multiplyInto(A, alpha, chpl_operand(X), chpl_operand(Y, Op.T), 1, order == Order.Row && incx == 1 && incy == 1);
}

proc dot(const ref X: [] ?t, const ref Y: [] t, incY: c_int = 1, incX: c_int = 1): t where X.rank == 1 && Y.rank == 1 {
  const sum = chpl_newDense(1, 1);
  chpl_denseMultiply(1, chpl_operand(X, Op.T), chpl_operand(Y, incX == 1 && incY == 1), 0, sum, "all");
  return chpl_denseGet(sum, 0): t;
}

proc nrm2(const ref X: [], incX: c_int = 1) where X.rank == 1 do return chpl_denseNorm(chpl_operand(X, incX == 1)): X.eltType;

proc asum(const ref X: [], incX: c_int = 1) where X.rank == 1 {
  const x = chpl_operand(X, incX == 1);
  return (+ reduce for position in 0..<X.size do abs(chpl_denseGet(x, position))): X.eltType;
}

proc scal(ref X: [] ?t, alpha: t, incX: c_int = 1) where X.rank == 1 {
  const x = chpl_operand(X, incX == 1);
  for (position, value) in zip(0..<X.size, X) do value = alpha * chpl_denseGet(x, position): t;
}

proc axpy(const ref X: [] ?t, ref Y: [] t, alpha: t, incY: c_int = 1, incX: c_int = 1) where X.rank == 1 {
  const one = chpl_newDense(1, 1);
  chpl_denseSet(one, 0, 1);
  chpl_multiplyInto(Y, alpha, chpl_operand(X), one, 1, incX == 1 && incY == 1);
}
