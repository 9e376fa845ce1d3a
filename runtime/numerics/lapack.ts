// What LAPACK's gesv and syev compute.
import { solveTriangular } from "./blas";
import { Matrix } from "./matrix";

function swapRows(matrix: Matrix, one: number, other: number): void {
  for (let column = 0; column < matrix.columns; column++) {
    const held = matrix.get(one, column);
    matrix.set(one, column, matrix.get(other, column));
    matrix.set(other, column, held);
  }
}

/**
 * Puts the LU factors in place of a, and the x for which a x = b in place of b. `pivots` and `singularAt` count from 1.
 * The latter is the first zero on U's diagonal, which leaves b alone; or else 0.
 */
export function solve(a: Matrix, b: Matrix): { pivots: number[]; singularAt: number } {
  const size = a.rows;
  const pivots: number[] = [];
  let singularAt = 0;
  for (let step = 0; step < size; step++) {
    let pivot = step;
    for (let row = step + 1; row < size; row++) {
      if (Math.abs(a.get(row, step)) > Math.abs(a.get(pivot, step))) pivot = row;
    }
    pivots.push(pivot + 1);
    if (a.get(pivot, step) === 0) {
      singularAt ||= step + 1;
      continue;
    }
    swapRows(a, step, pivot);
    for (let row = step + 1; row < size; row++) {
      const factor = a.get(row, step) / a.get(step, step);
      a.set(row, step, factor);
      for (let at = step + 1; at < size; at++) a.set(row, at, a.get(row, at) - factor * a.get(step, at));
    }
  }
  if (singularAt === 0) {
    pivots.forEach((pivot, row) => swapRows(b, row, pivot - 1));
    solveTriangular(a, "lower", b, true);
    solveTriangular(a, "upper", b);
  }
  return { pivots, singularAt };
}

/** Jacobi's method converges in about ten sweeps, unless the matrix holds a NaN. */
const MOST_SWEEPS = 100;

function rotateColumns(matrix: Matrix, p: number, q: number, cosine: number, sine: number): void {
  for (let row = 0; row < matrix.rows; row++) {
    const left = matrix.get(row, p);
    const right = matrix.get(row, q);
    matrix.set(row, p, cosine * left - sine * right);
    matrix.set(row, q, sine * left + cosine * right);
  }
}

/** The eigenvalues of a symmetric matrix in ascending order, and a column of length 1 for each. It uses up `a`. */
export function symmetricEigen(a: Matrix): { values: number[]; vectors: Matrix } {
  const size = a.rows;
  const turned = Matrix.of(size, size, (row, column) => (row === column ? 1 : 0));
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const negligible = (Number.EPSILON / 4) * Math.min(Math.abs(a.get(p, p)), Math.abs(a.get(q, q)));
        if (Math.abs(a.get(p, q)) <= negligible) continue;
        const ratio = (a.get(q, q) - a.get(p, p)) / (2 * a.get(p, q));
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(ratio, 1));
        const cosine = 1 / Math.hypot(tangent, 1);
        for (const matrix of [a, a.transposed(), turned]) rotateColumns(matrix, p, q, cosine, tangent * cosine);
        a.set(p, q, 0);
        a.set(q, p, 0);
        moved = true;
      }
    }
  }
  const order = Array.from({ length: size }, (_, at) => at).sort((one, other) => a.get(one, one) - a.get(other, other));
  return {
    values: order.map((at) => a.get(at, at)),
    vectors: Matrix.of(size, size, (row, column) => turned.get(row, order[column])),
  };
}
