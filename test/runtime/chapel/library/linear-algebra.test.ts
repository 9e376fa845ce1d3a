import { prints } from "../data/rules";

const CLOSE = `
  use LinearAlgebra;
  proc close(const A, const B) do return max reduce abs(A - B) < 1e-12;
  proc adjoint(const A) { var B = A.T; B = conj(B); return B; }`;

prints(
  "a Hermitian matrix has ascending eigenvalues, and only one triangle is read",
  `${CLOSE}
  const A = Matrix([2.0 + 0i, 9.0 + 0i], [1.0i + 0, 2.0 + 0i]), whole = Matrix([2.0 + 0i, 0 - 1.0i], [0 + 1.0i, 2.0 + 0i]);
  const (values, vectors) = eigh(A);
  writeln(values, " ", close(dot(whole, vectors), dot(vectors, Matrix(diag(values), complex))));  //> 1.0 3.0 true
  var B = Matrix([2.0, -1.0, 0.0], [0.0, 2.0, -1.0], [0.0, 0.0, 2.0]);
  writeln(close(eigvalsh(B, lower=false), [2 - sqrt(2.0), 2.0, 2 + sqrt(2.0)]));  //> true
  eigh(B, lower=false, overwrite=true);
  writeln(close(dot(B.T, B), eye(3)));  //> true`,
);

prints(
  "a real matrix has real eigenvalues and conjugate pairs, with left and right vectors",
  `${CLOSE}
  writeln(eigvals(Matrix([1.0, -2.0], [2.0, 1.0])));  //> 1.0 + 2.0i 1.0 - 2.0i
  const cycle = Matrix([0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]), A = Matrix(cycle, complex);
  const (values, left, right) = eig(cycle, left=true, right=true);
  writeln(close(values * values * values, 1.0), " ", + reduce [value in values] (value.im == 0): int);  //> true 1
  writeln(close(dot(A, right), dot(right, diag(values))), " ", close(dot(adjoint(left), A), dot(diag(values), adjoint(left))));  //> true true`,
);

prints(
  "svd gives unitary factors, even of a wide matrix that lacks rank",
  `${CLOSE}
  const A = Matrix([1.0, 2.0, 2.0], [2.0, 4.0, 4.0]);
  const (U, s, Vh) = svd(A);
  writeln(close(s, [sqrt(45.0), 0.0]), " ", close(dot(U.T, U), eye(2)), " ", close(dot(Vh.T, Vh), eye(3)));  //> true true true
  writeln(close(outer(U[.., 0], Vh[0, ..]) * s[0], A));  //> true
  try { svd(Matrix([nan, 1.0], [0.0, 1.0])); } catch error: LinearAlgebraError { writeln("refused"); }  //> refused`,
);

prints(
  "leastSquares fits a line, and jacobi solves a dominant system",
  `${CLOSE}
  const (x, residue, rank, _) = leastSquares(vander([0.0, 1.0, 2.0], 2), [0.0, 0.0, 3.0]);
  writeln(x, " ", residue, " ", rank);  //> 1.5 -0.5 1.5 2
  var guess = Vector(2);
  jacobi(Matrix([4.0, 1.0], [1.0, 3.0]), guess, [6.0, 7.0], tol=1e-14);
  writeln(guess);  //> 1.0 2.0`,
);

prints(
  "the exponential of a rotation's generator is the rotation",
  `${CLOSE}
  writeln(close(expm(Matrix([0.0, -5.0], [5.0, 0.0])), Matrix([cos(5.0), -sin(5.0)], [sin(5.0), cos(5.0)])));  //> true
  writeln(close(sinm(diag([1.0, 2.0])), diag(sin([1.0, 2.0]))), " ", close(cosm(Matrix(2)), eye(2)));  //> true true`,
);

prints(
  "sparse matrices multiply, add and transpose without filling in",
  `
  use LinearAlgebra.Sparse;
  const A = CSRMatrix((2, 3), [1, 2, 3], [0, 2, 1], [0, 2, 3]), square = dot(A, A.T);
  writeln(dot(A, [1, 10, 100]), "; ", dot([1, 10], A));  //> 201 30; 1 30 2
  writeln(square.size, " ", isDiag(square), " ", isSymmetric(square));  //> 2 true true
  writeln(Matrix(square.plus(CSRMatrix(Matrix([0, 7], [0, 0])))));
  //> 5 7
  //> 0 9
  writeln(isEye(eye(CSRDomain(3))));  //> true`,
);
