// The methods of `bytes`. Its elements are numbers; `item` and `items` give values of one byte.

extern proc chpl_byteAsBytes(value: uint(8)): bytes;
extern proc chpl_hexadecimal(data: bytes, uppercase: bool, type t): t;

inline proc bytes.size: int do return chpl_unitCount(this);

proc param bytes.size param do return __primitive("byte count", this);

inline proc bytes.numBytes: int do return chpl_unitCount(this);

proc param bytes.numBytes param do return __primitive("byte count", this);

proc bytes.indices do return 0..<this.size;

inline proc bytes.isEmpty(): bool do return this == b"";

proc bytes.localize(): bytes do return this;

proc bytes.decode(policy = decodePolicy.strict): string throws do return chpl_decode(this, policy: string);

inline proc bytes.this(i: integral): uint(8) do return chpl_byte(this, i, "bytes");

proc param bytes.this(param i: int) param where i >= 0 && i < this.size do return this.byte(i);

proc bytes.this(i: byteIndex): uint(8) do return this[i.position];

proc bytes.this(r: range(?)): bytes do return chpl_pick(this, chpl_positions(r, this.size, "bytes"));

proc bytes.this(r: chpl_textRange): bytes do return this[r.positions];

inline proc bytes.byte(i: integral): uint(8) do return chpl_byte(this, i, "bytes");

proc param bytes.byte(param i: int) param do return __primitive("byte", this, i): uint(8);

proc bytes.item(i: integral): bytes do return chpl_item(this, i, "bytes");

proc bytes.toByte(): uint(8) {
  if this.size != 1 then halt("bytes.toByte() only accepts single-byte bytes");
  return this[0];
}

proc param bytes.toByte() param {
  if this.size != 1 then compilerError("bytes.toByte() only accepts single-byte bytes");
  return this.byte(0);
}

inline iter bytes.these(): uint(8) {
  const data = this;
  for position in 0..<data.size do yield data[position];
}

inline iter bytes.bytes(): uint(8) {
  for value in this do yield value;
}

inline iter bytes.items(): bytes {
  for value in this do yield chpl_byteAsBytes(value);
}

proc bytes.startsWith(patterns: bytes...?count): bool {
  for param i in 0..<count do if chpl_startsWith(this, patterns(i)) then return true;
  return false;
}

proc bytes.endsWith(patterns: bytes...?count): bool {
  for param i in 0..<count do if chpl_endsWith(this, patterns(i)) then return true;
  return false;
}

proc bytes.contains(pattern: bytes): bool do return pattern == b"" || chpl_find(this, pattern) >= 0;

proc bytes.find(pattern: bytes): int do return chpl_find(this, pattern);

proc bytes.find(pattern: bytes, indices: range(?)): int {
  return chpl_findWithin(this, pattern, chpl_positions(indices, this.size, "bytes"), false);
}

proc bytes.rfind(pattern: bytes): int do return chpl_findLast(this, pattern);

proc bytes.rfind(pattern: bytes, indices: range(?)): int {
  return chpl_findWithin(this, pattern, chpl_positions(indices, this.size, "bytes"), true);
}

proc bytes.count(pattern: bytes): int do return chpl_count(this, pattern);

proc bytes.count(pattern: bytes, indices: range(?)): int do return chpl_count(this[indices], pattern);

proc bytes.replace(pattern: bytes, replacement: bytes, count: int = -1): bytes {
  return chpl_replace(this, pattern, replacement, count);
}

inline iter bytes.split(sep: bytes, maxsplit: int = -1, ignoreEmpty: bool = false): bytes {
  for part in chpl_each(chpl_split(this, sep, maxsplit, ignoreEmpty), bytes) do yield part;
}

inline iter bytes.split(maxsplit: int = -1): bytes {
  for word in chpl_each(chpl_splitWords(this, maxsplit), bytes) do yield word;
}

proc bytes.join(const x: bytes...?count): bytes do return chpl_join(this, x);

proc bytes.join(const x): bytes where x.type != bytes do return chpl_join(this, x);

proc bytes.strip(chars: bytes = b" \t\r\n", leading: bool = true, trailing: bool = true): bytes {
  return chpl_strip(this, chars, leading, trailing);
}

proc bytes.partition(sep: bytes) do return chpl_partition(this, sep);

proc bytes.dedent(columns: int = 0, ignoreFirst: bool = true): bytes do return chpl_dedent(this, columns, ignoreFirst);

proc bytes.isUpper(): bool do return chpl_textIs(this, "upper", true);

proc bytes.isLower(): bool do return chpl_textIs(this, "lower", true);

proc bytes.isSpace(): bool do return chpl_textIs(this, "space", true);

proc bytes.isAlpha(): bool do return chpl_textIs(this, "alpha", true);

proc bytes.isDigit(): bool do return chpl_textIs(this, "digit", true);

proc bytes.isAlnum(): bool do return chpl_textIs(this, "alnum", true);

proc bytes.isPrintable(): bool do return chpl_textIs(this, "printable", true);

proc bytes.isTitle(): bool do return chpl_textIs(this, "title", true);

proc bytes.toLower(): bytes do return chpl_changeCase(this, "lower", true);

proc bytes.toUpper(): bytes do return chpl_changeCase(this, "upper", true);

proc bytes.toTitle(): bytes do return chpl_changeCase(this, "title", true);

proc bytes.capitalize(): bytes do return chpl_changeCase(this, "capital", true);

proc bytes.toHexadecimal(uppercase: bool = false, type resultType = bytes): resultType {
  return chpl_hexadecimal(this, uppercase, resultType);
}

proc ref bytes.appendByteValues(x: integral...?count) {
  for param i in 0..<count do this += chpl_byteAsBytes(x(i): uint(8));
}

inline operator *(s: bytes, n: integral): bytes do return chpl_repeat(s, n);

inline operator *(n: integral, s: bytes): bytes do return chpl_repeat(s, n);
