// The kernels of runtime/numerics/, for internal/DenseMatrices.chpl. A position counts elements in row order.
import { type Primitive, pure, touchingNothing } from "../../machine/primitives";
import { Halt, Refusal } from "../../machine/signals";
import { spend } from "../../machine/work";
import { mirrored, multiply, multiplyTriangular, norm, solveTriangular, type Triangle } from "../../numerics/blas";
import { Matrix } from "../../numerics/matrix";

const triangle = (upper: boolean): Triangle => (upper ? "upper" : "lower");

/** The real routines would read or write out of bounds. */
function checkShapes(fit: boolean, ...matrices: Matrix[]): void {
  if (fit) return;
  const shapes = matrices.map(({ rows, columns }) => `${rows}x${columns}`).join(", ");
  throw new Halt(`halt reached - BLAS is given shapes that do not fit each other: ${shapes}`);
}

export const denseMatrixNatives: Record<string, Primitive> = {
  chpl_newDense: pure(
    (rows: number, columns: number) => new Matrix(new Float64Array(rows * columns), rows, columns, 0, columns, 1),
  ),
  chpl_denseGet: touchingNothing(({ data }: Matrix, position: number) => data[position]),
  chpl_denseSet: touchingNothing(({ data }: Matrix, position: number, value: number) => void (data[position] = value)),
  chpl_denseTransposed: pure((matrix: Matrix, really: boolean) => matrix.transposed(really)),
  chpl_denseMirrored: pure((matrix: Matrix, upper: boolean) => {
    checkShapes(matrix.rows === matrix.columns, matrix);
    return mirrored(matrix, triangle(upper));
  }),
  chpl_denseMultiply: pure((alpha: number, a: Matrix, b: Matrix, beta: number, c: Matrix, part: Triangle | "all") => {
    checkShapes(a.columns === b.rows && a.rows === c.rows && b.columns === c.columns, a, b, c);
    spend(a.rows * a.columns * b.columns);
    multiply(alpha, a, b, beta, c, part === "all" ? undefined : part);
  }),
  chpl_denseTriangular: pure((solves: boolean, a: Matrix, upper: boolean, unit: boolean, b: Matrix) => {
    checkShapes(a.rows === a.columns && a.rows === b.rows, a, b);
    spend(a.rows * a.rows * b.columns);
    for (let at = 0; unit && at < a.rows; at++) a.set(at, at, 1);
    (solves ? solveTriangular : multiplyTriangular)(a, triangle(upper), b);
  }),
  chpl_denseNorm: pure(norm),
  chpl_requirePlainLayout: pure((isPlain: boolean) => {
    if (!isPlain)
      throw new Refusal("Homeplace does not support BLAS in column order, or with an increment other than 1");
  }),
};
