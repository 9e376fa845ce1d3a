// Plane rotations, and the working copies that they act on: matrices of 64-bit parts, indexed from 0.

use Sort;

proc chpl_wide(type t) type {
  if !isRealType(t) && !isComplexType(t) then
    compilerError("this procedure of LinearAlgebra takes real or complex elements, not '", t: string, "'");
  return if isComplexType(t) then complex else real;
}

proc chpl_realPart(type t) type do return if isComplexType(t) then real(numBits(t) / 2) else t;

param chpl_epsilon = 0x1p-52;

// Far more than any finite matrix takes: the methods converge quadratically.
param chpl_mostSweeps = 100;

proc chpl_hypot(x: real, y: real): real do return abs((x, y): complex);

proc chpl_adjoint(const ref A: []) do return chpl_capture(conj(transpose(A)));

// A copy whose largest part is near 1, so that squares neither overflow nor vanish, and the power of 2 that restores it.
proc chpl_scaledCopy(const ref A: [], type t) {
  var copy = Matrix(chpl_fromZero(A), t), largest = 0.0;
  for x in copy do largest = max(largest, abs(x));
  const scale = if largest == 0 then 1.0 else 2.0 ** floor(Math.log2(largest));
  for x in copy do x /= scale;
  return (copy, scale);
}

proc chpl_isFinite(const ref A: []): bool {
  for x in A do if !isFinite(abs(x)) then return false;
  return true;
}

// The unitary matrix with the rows (c, s) and (-conj(s), c).
record chpl_Rotation {
  const c: real;
  const s;

  // Multiplies the columns `p` and `q` by it, from the right.
  proc turnColumns(ref M: [], p: int, q: int) {
    for i in M.dim(0) {
      const x = M[i, p], y = M[i, q];
      M[i, p] = c * x - conj(s) * y;
      M[i, q] = s * x + c * y;
    }
  }

  // Multiplies the rows `p` and `q` by its adjoint, from the left.
  proc turnRows(ref M: [], p: int, q: int) {
    for j in M.dim(1) {
      const x = M[p, j], y = M[q, j];
      M[p, j] = c * x - s * y;
      M[q, j] = conj(s) * x + c * y;
    }
  }
}

// The one whose `turnRows` makes the lower of two elements 0.
proc chpl_zeroing(upper, lower) {
  const length = chpl_hypot(abs(upper), abs(lower)), phase = if upper == 0 then 1: upper.type else upper / abs(upper);
  if length == 0 then return new chpl_Rotation(1.0, lower);
  return new chpl_Rotation(abs(upper) / length, -phase * conj(lower) / length);
}

// The smaller one that makes the Hermitian matrix with the rows (first, corner) and (conj(corner), second) diagonal.
proc chpl_diagonalizing(first: real, corner, second: real) {
  const ratio = (second - first) / (2 * abs(corner));
  const tangent = (if ratio < 0 then -1 else 1) / (abs(ratio) + chpl_hypot(1.0, ratio));
  const c = 1 / chpl_hypot(1.0, tangent);
  return new chpl_Rotation(c, c * tangent * corner / abs(corner));
}

// The positions of the values, from the least up.
proc chpl_ascending(const ref values: [] real) {
  return chpl_collect(for (_, position) in sorted(for i in values.domain do (values[i], i)) do position);
}

proc chpl_columnsIn(const ref M: [], const ref order: [] int) {
  var picked = Matrix(M.shape(0), order.size, M.eltType);
  for (i, j) in picked.domain do picked[i, j] = M[i, order[j]];
  return picked;
}
