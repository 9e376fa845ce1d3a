// `bigint` and its operators.

extern type chpl_big;
extern proc chpl_bigFrom(value): chpl_big;
extern proc chpl_bigParse(text: string, base: int): chpl_big;
extern proc chpl_bigText(value: chpl_big, base: int): string;
extern proc chpl_bigWrap(value: chpl_big, signed: bool, bits: int, type t): t;
extern proc chpl_bigReal(value: chpl_big): real;
extern proc chpl_bigCompare(a: chpl_big, b: chpl_big): int;
// `operation` is a key of the table in natives/big-integers.ts.
extern proc chpl_bigApply(operation: string, operands: chpl_big...): chpl_big;

record bigint {
  var _value: chpl_big = chpl_bigFrom(0);

  proc init() {}

  proc init(_value: chpl_big) {
    this._value = _value;
  }

  proc init(const ref x: bigint) do this.init(x._value);

  proc init(x: integral) do this.init(chpl_bigFrom(x));

  proc init(x: string, base: int = 0) throws do this.init(chpl_bigParse(x, base));

  proc init=(const ref x: bigint) do this.init(x._value);

  proc init=(x: integral) do this.init(chpl_bigFrom(x));

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, getStr());

  proc serialize(writer, ref serializer) throws do writer.writeLiteral(getStr());

  proc hash(): uint do return getStr().hash();
}

inline proc chpl_bigOf(const x): chpl_big {
  if x.type == bigint then return x._value;
  else return chpl_bigFrom(x);
}

inline proc chpl_compute(operation: string, const a) do return new bigint(chpl_bigApply(operation, chpl_bigOf(a)));

inline proc chpl_compute(operation: string, const a, const b) {
  return new bigint(chpl_bigApply(operation, chpl_bigOf(a), chpl_bigOf(b)));
}

inline proc chpl_order(const a, const b): int do return chpl_bigCompare(chpl_bigOf(a), chpl_bigOf(b));

operator =(ref lhs: bigint, const ref rhs: bigint) {
  lhs._value = rhs._value;
}

operator =(ref lhs: bigint, rhs: integral) {
  lhs._value = chpl_bigFrom(rhs);
}

operator :(x: integral, type t: bigint) do return new bigint(x);

operator :(x: bool, type t: bigint) do return new bigint(x: int);

operator :(x: string, type t: bigint) throws do return new bigint(x);

operator :(const ref x: bigint, type t: integral) do return chpl_bigWrap(x._value, isIntType(t), numBits(t), t);

operator :(const ref x: bigint, type t) where isRealType(t) do return chpl_bigReal(x._value): t;

operator :(const ref x: bigint, type t: string) do return x.getStr();

operator +(const ref a: bigint) do return new bigint(a);

operator -(const ref a: bigint) do return 0 - a;

operator ~(const ref a: bigint) do return -1 - a;

operator +(const ref a: bigint, const ref b: bigint) do return chpl_compute("+", a, b);
operator +(const ref a: bigint, b: integral) do return chpl_compute("+", a, b);
operator +(a: integral, const ref b: bigint) do return chpl_compute("+", a, b);

operator -(const ref a: bigint, const ref b: bigint) do return chpl_compute("-", a, b);
operator -(const ref a: bigint, b: integral) do return chpl_compute("-", a, b);
operator -(a: integral, const ref b: bigint) do return chpl_compute("-", a, b);

operator *(const ref a: bigint, const ref b: bigint) do return chpl_compute("*", a, b);
operator *(const ref a: bigint, b: integral) do return chpl_compute("*", a, b);
operator *(a: integral, const ref b: bigint) do return chpl_compute("*", a, b);

operator /(const ref a: bigint, const ref b: bigint) do return chpl_compute("/", a, b);
operator /(const ref a: bigint, b: integral) do return chpl_compute("/", a, b);
operator /(a: integral, const ref b: bigint) do return chpl_compute("/", a, b);

operator %(const ref a: bigint, const ref b: bigint) do return chpl_compute("%", a, b);
operator %(const ref a: bigint, b: integral) do return chpl_compute("%", a, b);
operator %(a: integral, const ref b: bigint) do return chpl_compute("%", a, b);

operator **(const ref a: bigint, const ref b: bigint) do return chpl_compute("**", a, b);
operator **(const ref a: bigint, b: integral) do return chpl_compute("**", a, b);
operator **(a: integral, const ref b: bigint) do return chpl_compute("**", a, b);

operator <<(const ref a: bigint, const ref b: bigint) do return chpl_compute("<<", a, b);
operator <<(const ref a: bigint, b: integral) do return chpl_compute("<<", a, b);
operator <<(a: integral, const ref b: bigint) do return chpl_compute("<<", a, b);

operator >>(const ref a: bigint, const ref b: bigint) do return chpl_compute(">>", a, b);
operator >>(const ref a: bigint, b: integral) do return chpl_compute(">>", a, b);
operator >>(a: integral, const ref b: bigint) do return chpl_compute(">>", a, b);

operator &(const ref a: bigint, const ref b: bigint) do return chpl_compute("&", a, b);
operator &(const ref a: bigint, b: integral) do return chpl_compute("&", a, b);
operator &(a: integral, const ref b: bigint) do return chpl_compute("&", a, b);

operator |(const ref a: bigint, const ref b: bigint) do return chpl_compute("|", a, b);
operator |(const ref a: bigint, b: integral) do return chpl_compute("|", a, b);
operator |(a: integral, const ref b: bigint) do return chpl_compute("|", a, b);

operator ^(const ref a: bigint, const ref b: bigint) do return chpl_compute("^", a, b);
operator ^(const ref a: bigint, b: integral) do return chpl_compute("^", a, b);
operator ^(a: integral, const ref b: bigint) do return chpl_compute("^", a, b);

operator ==(const ref a: bigint, const ref b: bigint) do return chpl_order(a, b) == 0;
operator ==(const ref a: bigint, b: integral) do return chpl_order(a, b) == 0;
operator ==(a: integral, const ref b: bigint) do return chpl_order(a, b) == 0;

operator !=(const ref a: bigint, const ref b: bigint) do return chpl_order(a, b) != 0;
operator !=(const ref a: bigint, b: integral) do return chpl_order(a, b) != 0;
operator !=(a: integral, const ref b: bigint) do return chpl_order(a, b) != 0;

operator <(const ref a: bigint, const ref b: bigint) do return chpl_order(a, b) < 0;
operator <(const ref a: bigint, b: integral) do return chpl_order(a, b) < 0;
operator <(a: integral, const ref b: bigint) do return chpl_order(a, b) < 0;

operator <=(const ref a: bigint, const ref b: bigint) do return chpl_order(a, b) <= 0;
operator <=(const ref a: bigint, b: integral) do return chpl_order(a, b) <= 0;
operator <=(a: integral, const ref b: bigint) do return chpl_order(a, b) <= 0;

operator >(const ref a: bigint, const ref b: bigint) do return chpl_order(a, b) > 0;
operator >(const ref a: bigint, b: integral) do return chpl_order(a, b) > 0;
operator >(a: integral, const ref b: bigint) do return chpl_order(a, b) > 0;

operator >=(const ref a: bigint, const ref b: bigint) do return chpl_order(a, b) >= 0;
operator >=(const ref a: bigint, b: integral) do return chpl_order(a, b) >= 0;
operator >=(a: integral, const ref b: bigint) do return chpl_order(a, b) >= 0;
