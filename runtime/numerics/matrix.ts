// A matrix that lies in someone else's array of reals. A vector is a matrix of one column.

export type Reals = Float64Array | Float32Array;

export class Matrix {
  constructor(
    readonly data: Reals,
    readonly rows: number,
    readonly columns: number,
    /** Where element (0, 0) is in `data`, and how far it is from there to (1, 0) and to (0, 1). */
    readonly start: number = 0,
    readonly down: number = 1,
    readonly across: number = rows,
  ) {}

  static of(rows: number, columns: number, element: (row: number, column: number) => number): Matrix {
    const made = new Matrix(new Float64Array(rows * columns), rows, columns);
    made.update(element);
    return made;
  }

  get(row: number, column: number): number {
    return this.data[this.start + row * this.down + column * this.across];
  }

  set(row: number, column: number, value: number): void {
    this.data[this.start + row * this.down + column * this.across] = value;
  }

  update(element: (row: number, column: number) => number): void {
    for (let column = 0; column < this.columns; column++) {
      for (let row = 0; row < this.rows; row++) this.set(row, column, element(row, column));
    }
  }

  /** A view of the same elements. */
  transposed(really: boolean = true): Matrix {
    return really ? new Matrix(this.data, this.columns, this.rows, this.start, this.across, this.down) : this;
  }
}
