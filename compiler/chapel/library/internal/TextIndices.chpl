// `byteIndex` and `codepointIndex`: positions in a string that remember their unit, and the ranges between them.

@chpl.scalar
record chpl_textIndex {
  param inBytes: bool;
  var position: int;

  proc init(param inBytes: bool, position: int = 0) {
    this.inBytes = inBytes;
    this.position = position;
  }

  proc init=(other: integral) {
    this.inBytes = this.type.inBytes;
    this.position = other: int;
  }

  proc type chpl_name() param do return if inBytes then "byteIndex" else "codepointIndex";

  proc chpl_write(sink: chpl_sink) do chpl_putPlain(sink, position);

  proc chpl_test(): bool do return position != 0;
}

type byteIndex = chpl_textIndex(true);

type codepointIndex = chpl_textIndex(false);

operator :(x: integral, type t: chpl_textIndex) do return new chpl_textIndex(t.inBytes, x: int);

operator :(x: chpl_textIndex, type t: integral) do return x.position: t;

operator :(x: chpl_textIndex, type t: string) do return x.position: string;

operator =(ref a: chpl_textIndex, b: integral) {
  a = b: a.type;
}

operator !(a: chpl_textIndex): bool do return a.position == 0;

operator +(a: chpl_textIndex, b: integral) do return (a.position + b: int): a.type;

operator +(a: integral, b: chpl_textIndex) do return b + a;

operator +(a: chpl_textIndex, b: a.type) do return a + b.position;

operator -(a: chpl_textIndex, b: integral) do return (a.position - b: int): a.type;

operator -(a: chpl_textIndex, b: a.type): int do return a.position - b.position;

operator ==(a: chpl_textIndex, b: integral): bool do return a.position == b;

operator ==(a: integral, b: chpl_textIndex): bool do return a == b.position;

operator !=(a: chpl_textIndex, b: integral): bool do return a.position != b;

operator !=(a: integral, b: chpl_textIndex): bool do return a != b.position;

operator <(a: chpl_textIndex, b: integral): bool do return a.position < b;

operator <(a: integral, b: chpl_textIndex): bool do return a < b.position;

operator <=(a: chpl_textIndex, b: integral): bool do return a.position <= b;

operator <=(a: integral, b: chpl_textIndex): bool do return a <= b.position;

operator >(a: chpl_textIndex, b: integral): bool do return a.position > b;

operator >(a: integral, b: chpl_textIndex): bool do return a > b.position;

operator >=(a: chpl_textIndex, b: integral): bool do return a.position >= b;

operator >=(a: integral, b: chpl_textIndex): bool do return a >= b.position;

record chpl_textRange {
  param inBytes: bool;
  var positions;

  proc size do return positions.size;

  proc low do return new chpl_textIndex(inBytes, positions.low);

  proc high do return new chpl_textIndex(inBytes, positions.high);

  iter these() {
    for position in positions do yield new chpl_textIndex(inBytes, position);
  }

  proc chpl_write(sink: chpl_sink) do chpl_writeValue(sink, positions);
}

proc chpl_range(low: chpl_textIndex, high) do return new chpl_textRange(low.inBytes, low: int..high: int);

proc chpl_range(low: integral, high: chpl_textIndex) do return new chpl_textRange(high.inBytes, low: int..high: int);

proc chpl_openRange(low: chpl_textIndex, high) do return low..high - 1;

proc chpl_openRange(low: integral, high: chpl_textIndex) do return low..high - 1;

proc chpl_rangeFrom(low: chpl_textIndex) do return new chpl_textRange(low.inBytes, low.position..);

proc chpl_rangeTo(high: chpl_textIndex) do return new chpl_textRange(high.inBytes, ..high.position);

proc chpl_openRangeTo(high: chpl_textIndex) do return ..high - 1;

operator by(r: chpl_textRange, step: integral) do return new chpl_textRange(r.inBytes, r.positions by step);

operator #(r: chpl_textRange, count) do return new chpl_textRange(r.inBytes, r.positions # count: int);

operator align(r: chpl_textRange, alignment) do return new chpl_textRange(r.inBytes, r.positions align alignment: int);
