// The kernels that BLAS and LinearAlgebra share with X10's GML. They work on copies, so races and gets are seen here.

extern type chpl_Dense;

extern proc chpl_newDense(rows: int, columns: int): chpl_Dense;
extern proc chpl_denseGet(matrix: chpl_Dense, position: int): real;
extern proc chpl_denseSet(matrix: chpl_Dense, position: int, value: real);
extern proc chpl_denseTransposed(matrix: chpl_Dense, really: bool): chpl_Dense;
extern proc chpl_denseMirrored(matrix: chpl_Dense, upper: bool): chpl_Dense;
// `part` of the result is "upper", "lower" or "all".
extern proc chpl_denseMultiply(alpha: real, a: chpl_Dense, b: chpl_Dense, beta: real, c: chpl_Dense, part: string);
extern proc chpl_denseTriangular(solves: bool, a: chpl_Dense, upper: bool, unit: bool, b: chpl_Dense);
extern proc chpl_denseNorm(vector: chpl_Dense): real;

// A vector is one column.
proc chpl_denseOf(const ref A: []) {
  const matrix = chpl_newDense(A.shape(0), if A.rank == 1 then 1 else A.shape(A.rank - 1));
  for (position, value) in zip(0..<A.size, A) do chpl_denseSet(matrix, position, value);
  return matrix;
}

proc chpl_fillFromDense(ref A: [], matrix: chpl_Dense) {
  for (position, value) in zip(0..<A.size, A) do value = chpl_denseGet(matrix, position): A.eltType;
}
