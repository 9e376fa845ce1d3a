// Casts to and from `string` and `bytes`.

extern proc chpl_plainText(value): string;
extern proc chpl_realText(value): string;
extern proc chpl_imaginaryText(value): string;
extern proc chpl_complexText(re, im): string;
extern proc chpl_procedureName(procedure): string;
extern proc chpl_parseBool(text, from: string): bool;
extern proc chpl_parseInteger(text, from: string, signed: bool, bits: int, type t): t;
extern proc chpl_parseReal(text, from: string, to: string): real;
extern proc chpl_parseComplex(text, from: string, to: string, part: int): real;

inline operator :(x: integral, type t: string) do return chpl_plainText(x);

inline operator :(x: bool, type t: string) do return chpl_plainText(x);

inline operator :(x: real(?w), type t: string) do return chpl_realText(x);

inline operator :(x: imag(?w), type t: string) do return chpl_imaginaryText(x);

operator :(x: chpl_complex, type t: string) do return chpl_complexText(x.re, x.im);

operator :(x: _tuple, type t: string) do return chpl_stringify(x);

operator :(x, type t: string) where isProcedureValue(x) do return chpl_procedureName(x) + "()";

@chpl.lastResort
operator :(const x: record, type t: string) where !isArrayValue(x) && !isDomainValue(x) do return chpl_stringify(x);

operator :(x: string, type t: bytes) do return chpl_encode(x);

operator :(x: numeric, type t: bytes) do return chpl_encode(x: string);

operator :(x: bool, type t: bytes) do return chpl_encode(x: string);

operator :(x: bytes, type t: string) {
  compilerError("Casting bytes to string is not allowed: use bytes.decode");
}

operator :(x: string, type t) throws where isNumericType(t) || isBoolType(t) do return chpl_parse(x, "string", t);

operator :(x: bytes, type t) throws where isNumericType(t) || isBoolType(t) do return chpl_parse(x, "bytes", t);

inline proc chpl_parse(text, from: string, type t): t throws {
  if isBoolType(t) then return chpl_parseBool(text, from);
  else if isIntegralType(t) then return chpl_parseInteger(text, from, isIntType(t), numBits(t), t);
  else if !isComplexType(t) then return chpl_parseReal(text, from, t: string): t;
  else return (chpl_parseComplex(text, from, t: string, 0), chpl_parseComplex(text, from, t: string, 1)): t;
}
