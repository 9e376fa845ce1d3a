// What the routines of BLAS compute. A view stands for each of their choices of side and transposition.
import { Matrix } from "./matrix";

export type Triangle = "upper" | "lower";

function isWithin(part: Triangle | undefined, row: number, column: number): boolean {
  return part === undefined || (part === "upper" ? row <= column : row >= column);
}

/** c = alpha a b + beta c, in `part` of c or all of it. As in BLAS, a factor of zero hides even a NaN. */
export function multiply(alpha: number, a: Matrix, b: Matrix, beta: number, c: Matrix, part?: Triangle): void {
  c.update((row, column) => {
    if (!isWithin(part, row, column)) return c.get(row, column);
    let sum = 0;
    if (alpha !== 0) for (let at = 0; at < a.columns; at++) sum += a.get(row, at) * b.get(at, column);
    return alpha * sum + (beta === 0 ? 0 : beta * c.get(row, column));
  });
}

/** The whole of a symmetric matrix, of which only `part` is stored. */
export function mirrored(a: Matrix, part: Triangle): Matrix {
  return Matrix.of(a.rows, a.rows, (row, column) =>
    isWithin(part, row, column) ? a.get(row, column) : a.get(column, row),
  );
}

/** b = a b, reading only `part` of a. */
export function multiplyTriangular(a: Matrix, part: Triangle, b: Matrix): void {
  const size = a.rows;
  for (let column = 0; column < b.columns; column++) {
    for (let done = 0; done < size; done++) {
      const row = part === "upper" ? done : size - 1 - done;
      const [from, to] = part === "upper" ? [row, size] : [0, row + 1];
      let sum = 0;
      for (let at = from; at < to; at++) sum += a.get(row, at) * b.get(at, column);
      b.set(row, column, sum);
    }
  }
}

/** Puts the x for which a x = b in place of b, reading only `part` of a. With `unit`, the diagonal counts as ones. */
export function solveTriangular(a: Matrix, part: Triangle, b: Matrix, unit: boolean = false): void {
  const size = a.rows;
  for (let column = 0; column < b.columns; column++) {
    for (let done = 0; done < size; done++) {
      const row = part === "lower" ? done : size - 1 - done;
      const [from, to] = part === "lower" ? [0, row] : [row + 1, size];
      let rest = b.get(row, column);
      for (let at = from; at < to; at++) rest -= a.get(row, at) * b.get(at, column);
      b.set(row, column, unit ? rest : rest / a.get(row, row));
    }
  }
}

export function sumOver(x: Matrix, term: (element: number, row: number) => number): number {
  let sum = 0;
  for (let row = 0; row < x.rows; row++) sum += term(x.get(row, 0), row);
  return sum;
}

/** Scaled, so that no square overflows. */
export function norm(x: Matrix): number {
  let largest = 0;
  for (let row = 0; row < x.rows; row++) largest = Math.max(largest, Math.abs(x.get(row, 0)));
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  const scale = 2 ** Math.floor(Math.log2(largest) - 1) || largest;
  return scale * Math.sqrt(sumOver(x, (element) => (element / scale) ** 2));
}
