// Counting and rotating the bits of an integer. Each result has its argument's type.

extern proc chpl_leadingZeros(value, bits: int): value.type;
extern proc chpl_trailingZeros(value, bits: int): value.type;
extern proc chpl_popCount(value, bits: int): value.type;

inline proc clz(x: integral) do return chpl_leadingZeros(x, numBits(x.type));

inline proc ctz(x: integral) do return chpl_trailingZeros(x, numBits(x.type));

inline proc popCount(x: integral) do return chpl_popCount(x, numBits(x.type));

inline proc parity(x: integral) do return popCount(x) & 1;

proc rotl(x: integral, n: integral) {
  param bits = numBits(x.type);
  const pattern = x: uint(bits), distance = n: int & (bits - 1);
  return if distance == 0 then x else (pattern << distance | pattern >> (bits - distance)): x.type;
}

proc rotr(x: integral, n: integral) do return rotl(x, -(n: int));

// The product of two 8 x 8 matrices of bits, a byte for each row, with `|` for addition.
proc bitMatMultOr(x: uint(64), y: uint(64)): uint(64) {
  var product: uint;
  for row in 0..<8 do for k in 0..<8 {
    if (x >> (8 * row + k)) & 1 == 1 then product |= ((y >> (8 * k)) & 0xff) << (8 * row);
  }
  return product;
}

@chpl.renamed("popCount")
proc popcount(x: integral) do return popCount(x);
