// The methods of `string`.

extern proc codepointToString(i: int(32)): string;
extern proc chpl_codepointAtByte(data: bytes, position: int): string;
extern proc chpl_decodeSlice(data: bytes): string;
extern proc chpl_unescape(text: string): bytes;

inline proc string.size: int do return chpl_itemCount(this);

inline proc string.numCodepoints: int do return chpl_itemCount(this);

proc param string.numCodepoints param do return this.size;

inline proc string.numBytes: int do return chpl_unitCount(chpl_encode(this));

proc param string.numBytes param do return __primitive("byte count", this);

@chpl.renamed("size")
proc string.length: int do return this.size;

proc string.indices do return 0..<this.size;

proc string.byteIndices do return 0..<this.numBytes;

inline proc string.isEmpty(): bool do return this == "";

proc string.isASCII(): bool do return this.numBytes == this.size;

proc string.localize(): string do return this;

proc string.encode(policy = encodePolicy.pass): bytes {
  return if policy == encodePolicy.pass then chpl_encode(this) else chpl_unescape(this);
}

inline proc string.this(i: integral): string do return chpl_item(this, i, "string");

proc param string.this(param i: int) param where i >= 0 && i < this.size do return __primitive("item", this, i);

proc string.this(i: chpl_textIndex): string {
  if i.inBytes then return chpl_codepointAtByte(chpl_encode(this), i.position);
  else return chpl_item(this, i.position, "string");
}

proc string.this(r: range(?)): string do return chpl_pick(this, chpl_positions(r, this.size, "string"));

proc string.this(r: chpl_textRange): string throws {
  if !r.inBytes then return this[r.positions];
  else return chpl_decodeSlice(chpl_pick(chpl_encode(this), chpl_bytePositions(this, r)));
}

proc string.item(i): string do return this[i];

proc string.byte(i: integral): uint(8) do return chpl_byte(chpl_encode(this), i, "string");

proc param string.byte(param i: int) param do return __primitive("byte", this, i): uint(8);

proc string.codepoint(i: integral): int(32) do return chpl_firstCode(this[i]);

proc string.toByte(): uint(8) {
  if this.numBytes != 1 then halt("string.toByte() only accepts single-byte strings");
  return this.byte(0);
}

proc param string.toByte() param {
  if this.numBytes != 1 then compilerError("string.toByte() only accepts single-byte strings");
  return this.byte(0);
}

proc string.toCodepoint(): int(32) {
  if this.size != 1 then halt("string.toCodepoint() only accepts single-codepoint strings");
  return chpl_firstCode(this);
}

inline iter string.these(): string {
  for item in chpl_each(chpl_items(this), string) do yield item;
}

inline iter string.items(): string {
  for item in this do yield item;
}

inline iter string.codepoints(): int(32) {
  for item in this do yield chpl_firstCode(item);
}

inline iter string.bytes(): uint(8) {
  for value in chpl_encode(this) do yield value;
}

proc string.startsWith(patterns: string...?count): bool {
  for param i in 0..<count do if chpl_startsWith(this, patterns(i)) then return true;
  return false;
}

proc string.endsWith(patterns: string...?count): bool {
  for param i in 0..<count do if chpl_endsWith(this, patterns(i)) then return true;
  return false;
}

proc string.contains(pattern: string): bool do return pattern == "" || chpl_find(this, pattern) >= 0;

// The bytes that a range of code points, or of byte indices, covers.
proc chpl_bytePositions(text: string, indices: chpl_textRange) {
  if indices.inBytes then return chpl_positions(indices.positions, text.numBytes, "string");
  else return chpl_bytePositions(text, indices.positions);
}

proc chpl_bytePositions(text: string, indices: range(?)) {
  const items = chpl_positions(indices, text.size, "string");
  if items.strides == strideKind.one {
    const start = chpl_substring(text, 0, items.lowBound - 1).numBytes;
    return start..<start + chpl_pick(text, items).numBytes;
  } else {
    if !text.isASCII() then halt("cannot search a non-ASCII string with a strided range of code points");
    return items;
  }
}

proc string.find(pattern: string): byteIndex {
  return chpl_find(chpl_encode(this), chpl_encode(pattern)): byteIndex;
}

@chpl.renamedFormal("region", "indices=$")
proc string.find(pattern: string, indices): byteIndex {
  return chpl_findWithin(chpl_encode(this), chpl_encode(pattern), chpl_bytePositions(this, indices), false): byteIndex;
}

proc string.rfind(pattern: string): byteIndex {
  return chpl_findLast(chpl_encode(this), chpl_encode(pattern)): byteIndex;
}

proc string.rfind(pattern: string, indices): byteIndex {
  return chpl_findWithin(chpl_encode(this), chpl_encode(pattern), chpl_bytePositions(this, indices), true): byteIndex;
}

proc string.count(pattern: string): int do return chpl_count(this, pattern);

proc string.count(pattern: string, indices): int do return chpl_count(this[indices], pattern);

proc string.replace(pattern: string, replacement: string, count: int = -1): string {
  return chpl_replace(this, pattern, replacement, count);
}

inline iter string.split(sep: string, maxsplit: int = -1, ignoreEmpty: bool = false): string {
  for part in chpl_each(chpl_split(this, sep, maxsplit, ignoreEmpty), string) do yield part;
}

inline iter string.split(maxsplit: int = -1): string {
  for word in chpl_each(chpl_splitWords(this, maxsplit), string) do yield word;
}

proc string.join(const x: string...?count): string do return chpl_join(this, x);

proc string.join(const x): string where x.type != string do return chpl_join(this, x);

proc string.strip(chars: string = " \t\r\n", leading: bool = true, trailing: bool = true): string {
  return chpl_strip(this, chars, leading, trailing);
}

proc string.partition(sep: string) do return chpl_partition(this, sep);

proc string.dedent(columns: int = 0, ignoreFirst: bool = true): string {
  return chpl_dedent(this, columns, ignoreFirst);
}

proc string.isUpper(): bool do return chpl_textIs(this, "upper", false);

proc string.isLower(): bool do return chpl_textIs(this, "lower", false);

proc string.isSpace(): bool do return chpl_textIs(this, "space", false);

proc string.isAlpha(): bool do return chpl_textIs(this, "alpha", false);

proc string.isDigit(): bool do return chpl_textIs(this, "digit", false);

proc string.isAlnum(): bool do return chpl_textIs(this, "alnum", false);

proc string.isPrintable(): bool do return chpl_textIs(this, "printable", false);

proc string.isTitle(): bool do return chpl_textIs(this, "title", false);

proc string.toLower(): string do return chpl_changeCase(this, "lower", false);

proc string.toUpper(): string do return chpl_changeCase(this, "upper", false);

proc string.toTitle(): string do return chpl_changeCase(this, "title", false);

proc string.capitalize(): string do return chpl_changeCase(this, "capital", false);

proc ref string.appendCodepointValues(codepoints: integral...?count) {
  for param i in 0..<count do this += codepointToString(codepoints(i): int(32));
}

inline operator *(s: string, n: integral): string do return chpl_repeat(s, n);

inline operator *(n: integral, s: string): string do return chpl_repeat(s, n);
