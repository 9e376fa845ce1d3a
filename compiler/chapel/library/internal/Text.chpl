// What `string` and `bytes` share. An item is a code point of a string or a byte of a `bytes`.

// A list of scalars that a native made.
extern type chpl_results;
extern proc chpl_resultCount(results: chpl_results): int;
extern proc chpl_resultAt(results: chpl_results, position: int, type t): t;

extern proc chpl_encode(text: string): bytes;
extern proc chpl_decode(data: bytes, policy: string): string;
extern proc chpl_items(text): chpl_results;
extern proc chpl_itemCount(text: string): int;
extern proc chpl_unitCount(text): int;
extern proc chpl_item(text, position, typeName: string): text.type;
extern proc chpl_byte(data: bytes, position, typeName: string): uint(8);
extern proc chpl_firstCode(text): int(32);
extern proc chpl_substring(text, first: int, last: int): text.type;
extern proc chpl_repeat(text, times): text.type;
extern proc chpl_startsWith(text, pattern): bool;
extern proc chpl_endsWith(text, pattern): bool;
extern proc chpl_find(text, pattern): int;
extern proc chpl_findLast(text, pattern): int;
extern proc chpl_count(text, pattern): int;
extern proc chpl_replace(text, pattern, replacement, count: int): text.type;
extern proc chpl_split(text, separator, most: int, ignoreEmpty: bool): chpl_results;
extern proc chpl_splitWords(text, most: int): chpl_results;
extern proc chpl_strip(text, characters, leading: bool, trailing: bool): text.type;
extern proc chpl_dedent(text, columns: int, ignoreFirst: bool): text.type;
extern proc chpl_textIs(text, quality: string, isBytes: bool): bool;
extern proc chpl_changeCase(text, style: string, isBytes: bool): text.type;

enum decodePolicy { strict, replace, drop, escape }

enum encodePolicy { unescape, pass }

inline iter chpl_each(results: chpl_results, type t) {
  for position in 0..<chpl_resultCount(results) do yield chpl_resultAt(results, position, t);
}

// The positions that `indices` picks among `size` items. `what` names the text for the message.
proc chpl_positions(indices: range(?), size: int, what: string) {
  if indices.hasLowBound() && indices.hasHighBound() {
    if indices.size > 0 && (indices.low: int < 0 || indices.high: int >= size) then chpl_badSlice(indices, size, what);
  } else if indices.hasLowBound() {
    if indices.low: int < 0 then chpl_badSlice(indices, size, what);
  } else if indices.hasHighBound() {
    if indices.highBound: int < -1 || indices.highBound: int >= size then chpl_badSlice(indices, size, what);
  }
  if indices.strides == strideKind.one {
    const first = if indices.hasLowBound() then indices.lowBound: int else 0;
    const last = if indices.hasHighBound() then indices.highBound: int else size - 1;
    return first..last;
  } else {
    return (0..<size)[indices];
  }
}

proc chpl_badSlice(indices, size: int, what: string) {
  halt("range ", indices, " out of bounds for ", what, " with length ", size);
}

proc chpl_pick(text, positions: range(?)) {
  if positions.strides == strideKind.one {
    return chpl_substring(text, positions.lowBound, positions.highBound);
  } else {
    var picked: text.type;
    for position in positions do picked += chpl_substring(text, position, position);
    return picked;
  }
}

// Where `pattern` is among the bytes at `positions`, or -1.
proc chpl_findWithin(data: bytes, pattern: bytes, positions: range(?), param fromEnd: bool): int {
  const picked = chpl_pick(data, positions);
  const order = if fromEnd then chpl_findLast(picked, pattern) else chpl_find(picked, pattern);
  if order < 0 || positions.size == 0 then return -1;
  return positions.first + order * positions.stride;
}

proc chpl_join(separator, const parts) {
  var joined: separator.type;
  if isTupleValue(parts) {
    for param i in 0..<parts.size {
      if i > 0 then joined += separator;
      joined += parts(i);
    }
  } else {
    var before: separator.type;
    for part in parts {
      joined += before + part;
      before = separator;
    }
  }
  return joined;
}

proc chpl_partition(text, separator) {
  const parts = chpl_split(text, separator, 1, false);
  var nothingLeft: text.type;
  if chpl_resultCount(parts) == 1 then return (text, nothingLeft, nothingLeft);
  return (chpl_resultAt(parts, 0, text.type), separator, chpl_resultAt(parts, 1, text.type));
}
