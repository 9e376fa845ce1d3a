// The Java routines through which X10's Global Matrix Library reaches BLAS and LAPACK. Matrices lie column by column.
import { type Primitive, pure } from "../../machine/primitives";
import { touch } from "../../machine/accesses";
import type { Instance } from "../../machine/memory";
import { Halt, Refusal } from "../../machine/signals";
import { spend } from "../../machine/work";
import {
  mirrored,
  multiply,
  multiplyTriangular,
  norm,
  solveTriangular,
  sumOver,
  type Triangle,
} from "../../numerics/blas";
import { solve, symmetricEigen } from "../../numerics/lapack";
import { Matrix } from "../../numerics/matrix";
import { storageOf } from "../values";
import { numbersIn, storeInto } from "./rails";
import { membersOf, type NativeTable } from "./table";

type Rail = Instance | null;
/** An `Int` or a `Boolean`. */
type Flag = number | boolean;

const [READ, WRITE] = [false, true];

/** Where a real BLAS would complain, or run past the end of the rail, the run stops. */
function matrixIn(rail: Rail, write: boolean, rows: number, columns: number, leading = rows, start = 0): Matrix {
  const storage = storageOf(rail);
  const { data } = storage;
  if (!(data instanceof Float64Array || data instanceof Float32Array))
    throw new Refusal("BLAS and LAPACK take only rails of Double or Float");
  const end = rows > 0 && columns > 0 ? start + (columns - 1) * leading + rows : 0;
  if (Math.min(rows, columns, start) < 0 || leading < rows || end > data.length) {
    const matrix = `${rows} x ${columns} elements from index ${start}, with leading dimension ${leading}`;
    throw new Halt(`BLAS or LAPACK was given ${matrix}, which do not fit a rail of size ${data.length}`);
  }
  if (rows > 0) for (let column = 0; column < columns; column++) touch(storage, start + column * leading, write, rows);
  spend(rows * columns);
  return new Matrix(data, rows, columns, start, 1, leading);
}

function vectorIn(rail: Rail, write: boolean, size: number, start = 0, stride = 1): Matrix {
  return matrixIn(rail, write, 1, size, stride, start).transposed();
}

/** A factor that is `rows` by `columns` once it has been transposed, if it is to be. */
function factorIn(rail: Rail, flip: Flag, rows: number, columns: number, leading: number, start = 0): Matrix {
  const [storedRows, storedColumns] = flip ? [columns, rows] : [rows, columns];
  return matrixIn(rail, READ, storedRows, storedColumns, leading, start).transposed(!!flip);
}

/** The index of the `which`th matrix's corner, from a list of rows and columns. */
function corner(offsets: readonly number[], which: number, leading: number): number {
  return offsets.length === 0 ? 0 : offsets[2 * which] + offsets[2 * which + 1] * leading;
}

function inPrecisionOf({ data }: Matrix, value: number): number {
  return data instanceof Float32Array ? Math.fround(value) : value;
}

function reducing(reduce: (x: Matrix) => number): Primitive {
  return pure((size: number, rail: Rail) => {
    const x = vectorIn(rail, READ, size);
    return inPrecisionOf(x, reduce(x));
  });
}

function gemm(
  alpha: number,
  a: Rail,
  b: Rail,
  beta: number,
  c: Rail,
  sizes: Rail,
  leading: Rail,
  offsets: number[],
  flips: Rail,
): void {
  const [[m, n, k], [lda, ldb, ldc], [flipA, flipB]] = [sizes, leading, flips].map((rail) => numbersIn(rail));
  const left = factorIn(a, flipA, m, k, lda, corner(offsets, 0, lda));
  const right = factorIn(b, flipB, k, n, ldb, corner(offsets, 1, ldb));
  multiply(alpha, left, right, beta, matrixIn(c, WRITE, m, n, ldc, corner(offsets, 2, ldc)));
}

function gemv(
  alpha: number,
  a: Rail,
  x: Rail,
  beta: number,
  y: Rail,
  sizes: Rail,
  lda: number | undefined,
  offsets: number[],
  flip: Flag,
): void {
  const [m, n] = numbersIn(sizes);
  const matrix = matrixIn(a, READ, m, n, lda, corner(offsets, 0, lda ?? m)).transposed(!!flip);
  const given = vectorIn(x, READ, matrix.columns, offsets.at(2));
  multiply(alpha, matrix, given, beta, vectorIn(y, WRITE, matrix.rows, offsets.at(3)));
}

function syrk(
  alpha: number,
  a: Rail,
  beta: number,
  c: Rail,
  sizes: Rail,
  leading: number[],
  offsets: number[],
  upper: Flag,
  flip: Flag,
): void {
  const [n, k] = numbersIn(sizes);
  const [lda = flip ? k : n, ldc = n] = leading;
  const factor = factorIn(a, flip, n, k, lda, corner(offsets, 0, lda));
  const result = matrixIn(c, WRITE, n, n, ldc, corner(offsets, 1, ldc));
  multiply(alpha, factor, factor.transposed(), beta, result, upper ? "upper" : "lower");
}

function symmetricIn(rail: Rail, size: number, leading: number): Matrix {
  return mirrored(matrixIn(rail, READ, size, size, leading), "lower");
}

type TriangularKernel = (a: Matrix, part: Triangle, b: Matrix) => void;

/** Transposing a triangle turns it into the other. */
function withTriangle(kernel: TriangularKernel, a: Rail, leading: number, upper: Flag, flip: Flag, b: Matrix): void {
  kernel(factorIn(a, flip, b.rows, b.rows, leading), !upper === !flip ? "lower" : "upper", b);
}

// Some leading dimensions below are right only for square matrices. They are those that GML passes to BLAS.
const blas: NativeTable = {
  scaleET: pure((size: number, alpha: number, rail: Rail) => {
    const x = vectorIn(rail, WRITE, size);
    x.update((row) => alpha * x.get(row, 0));
  }),
  copyET: pure((size: number, from: Rail, to: Rail) => {
    const x = vectorIn(from, READ, size);
    vectorIn(to, WRITE, size).update((row) => x.get(row, 0));
  }),
  axpyET: pure((size: number, alpha: number, from: Rail, to: Rail) => {
    const [x, y] = [vectorIn(from, READ, size), vectorIn(to, WRITE, size)];
    if (alpha !== 0) y.update((row) => y.get(row, 0) + alpha * x.get(row, 0));
  }),
  dotProdET: pure((size: number, left: Rail, right: Rail) => {
    const [x, y] = [vectorIn(left, READ, size), vectorIn(right, READ, size)];
    return inPrecisionOf(
      x,
      sumOver(x, (element, row) => element * y.get(row, 0)),
    );
  }),
  norm2ET: reducing(norm),
  absSumET: reducing((x) => sumOver(x, Math.abs)),

  matmatMultET: pure(
    (alpha: number, a: Rail, b: Rail, beta: number, c: Rail, sizes: Rail, leading: Rail, flips: Rail) =>
      gemm(alpha, a, b, beta, c, sizes, leading, [], flips),
  ),
  matmatMultOffET: pure(
    (alpha: number, a: Rail, b: Rail, beta: number, c: Rail, sizes: Rail, leading: Rail, offsets: Rail, flips: Rail) =>
      gemm(alpha, a, b, beta, c, sizes, leading, numbersIn(offsets), flips),
  ),
  matvecMultET: pure((alpha: number, a: Rail, x: Rail, beta: number, y: Rail, sizes: Rail, flip: Flag) =>
    gemv(alpha, a, x, beta, y, sizes, undefined, [], flip),
  ),
  matvecMultOffET: pure(
    (alpha: number, a: Rail, x: Rail, beta: number, y: Rail, sizes: Rail, lda: number, offsets: Rail, flip: Flag) =>
      gemv(alpha, a, x, beta, y, sizes, lda, numbersIn(offsets), flip),
  ),
  rankOneUpdateET: pure(
    (alpha: number, x: Rail, y: Rail, a: Rail, sizes: Rail, offsets: Rail, strides: Rail, lda: number) => {
      const [[m, n], starts, [strideX, strideY]] = [sizes, offsets, strides].map((rail) => numbersIn(rail));
      const row = vectorIn(y, READ, n, starts[1], strideY).transposed();
      multiply(
        alpha,
        vectorIn(x, READ, m, starts[0], strideX),
        row,
        1,
        matrixIn(a, WRITE, m, n, lda, corner(starts, 0, lda)),
      );
    },
  ),

  symRankKUpdateET: pure((alpha: number, a: Rail, beta: number, c: Rail, sizes: Rail, upper: Flag, flip: Flag) =>
    syrk(alpha, a, beta, c, sizes, [], [], upper, flip),
  ),
  symRankKUpdateOffET: pure(
    (
      alpha: number,
      a: Rail,
      beta: number,
      c: Rail,
      sizes: Rail,
      leading: Rail,
      offsets: Rail,
      upper: Flag,
      flip: Flag,
    ) => syrk(alpha, a, beta, c, sizes, numbersIn(leading), numbersIn(offsets), upper, flip),
  ),
  symvecMultET: pure((alpha: number, a: Rail, x: Rail, beta: number, y: Rail, sizes: Rail) => {
    const [m, n] = numbersIn(sizes);
    multiply(alpha, symmetricIn(a, n, m), vectorIn(x, READ, n), beta, vectorIn(y, WRITE, n));
  }),
  symmatMultET: pure((alpha: number, a: Rail, b: Rail, beta: number, c: Rail, sizes: Rail) => {
    const [m, n] = numbersIn(sizes);
    multiply(alpha, symmetricIn(a, m, m), matrixIn(b, READ, m, n, n), beta, matrixIn(c, WRITE, m, n, n));
  }),
  matsymMultET: pure((b: Rail, alpha: number, a: Rail, beta: number, c: Rail, sizes: Rail) => {
    const [m, n] = numbersIn(sizes);
    multiply(alpha, matrixIn(b, READ, m, n, n), symmetricIn(a, n, m), beta, matrixIn(c, WRITE, m, n, n));
  }),

  trivecMultET: pure((a: Rail, upper: Flag, x: Rail, size: number, flip: Flag) =>
    withTriangle(multiplyTriangular, a, size, upper, flip, vectorIn(x, WRITE, size)),
  ),
  trimatMultET: pure((a: Rail, b: Rail, sizes: Rail, flip: Flag) => {
    const [m, n, upper] = numbersIn(sizes);
    withTriangle(multiplyTriangular, a, m, upper, flip, matrixIn(b, WRITE, m, n, n));
  }),
  mattriMultET: pure((b: Rail, a: Rail, sizes: Rail, flip: Flag) => {
    const [m, n, upper] = numbersIn(sizes);
    withTriangle(multiplyTriangular, a, n, upper, !flip, matrixIn(b, WRITE, m, n).transposed());
  }),
  trivecSolveET: pure((a: Rail, x: Rail, sizes: Rail, flip: Flag) => {
    const [m, n, upper] = numbersIn(sizes);
    withTriangle(solveTriangular, a, m, upper, flip, vectorIn(x, WRITE, n));
  }),
  trimatSolveET: pure((a: Rail, b: Rail, sizes: Rail, flip: Flag) => {
    const [m, n, upper] = numbersIn(sizes);
    withTriangle(solveTriangular, a, m, upper, flip, matrixIn(b, WRITE, m, n));
  }),
  mattriSolveET: pure((b: Rail, a: Rail, sizes: Rail, flip: Flag) => {
    const [m, n, upper] = numbersIn(sizes);
    withTriangle(solveTriangular, a, m, upper, !flip, matrixIn(b, WRITE, m, n, n).transposed());
  }),
};

/** Gives LAPACK's `info`. A work size of -1 only asks how much is needed. */
function syevx(a: Rail, values: Rail, vectors: Rail | undefined, work: Rail, sizes: Rail): number {
  const [size, workSize] = numbersIn(sizes);
  const needed = size > 1 ? 8 * size : 1;
  if (workSize !== -1 && workSize < needed)
    throw new Halt(`LAPACK's syevx needs a work size of ${needed}, not ${workSize}`);
  storeInto(work, 0, [needed]);
  if (workSize === -1) return 0;
  const found = symmetricEigen(mirrored(matrixIn(a, WRITE, size, size), "upper"));
  storeInto(values, 0, found.values);
  if (vectors !== undefined) storeInto(vectors, 0, found.vectors.data);
  return 0;
}

const lapack: NativeTable = {
  solveLinearEquationET: pure((a: Rail, b: Rail, pivotRows: Rail, sizes: Rail) => {
    const [size, count] = numbersIn(sizes);
    const { pivots, singularAt } = solve(matrixIn(a, WRITE, size, size), matrixIn(b, WRITE, size, count));
    storeInto(pivotRows, 0, pivots);
    return singularAt;
  }),
  compEigenvaluesET: pure((a: Rail, values: Rail, work: Rail, _integerWork: Rail, sizes: Rail) =>
    syevx(a, values, undefined, work, sizes),
  ),
  compEigenvectorsET: pure(
    (a: Rail, values: Rail, vectors: Rail, work: Rail, _integerWork: Rail, _failures: Rail, sizes: Rail) =>
      syevx(a, values, vectors, work, sizes),
  ),
};

export const gmlRoutines: NativeTable = { ...membersOf("WrapBLAS", blas), ...membersOf("WrapLAPACK", lapack) };
