// Regular expressions in RE2's syntax. Positions are in bytes.

// A compiled pattern, or what is wrong with it.
extern type chpl_regexp;
extern proc chpl_compilePattern(text, flags: string, isBytes: bool): chpl_regexp;
extern proc chpl_patternProblem(pattern: chpl_regexp): string;
// These two give an offset and a length for each match and for each of its first `groups`.
extern proc chpl_matchPattern(pattern: chpl_regexp, text, form: string, groups: int): chpl_results;
extern proc chpl_allMatches(pattern: chpl_regexp, text, groups: int, most: int): chpl_results;
extern proc chpl_splitAtPattern(pattern: chpl_regexp, text, most: int): chpl_results;
extern proc chpl_replacePattern(pattern: chpl_regexp, text, replacement, most: int): chpl_results;
extern proc chpl_findPatternAhead(source, pattern: chpl_regexp): chpl_results;

class BadRegexError : Error {
  var msg: string;

  proc init(msg: string) {
    this.msg = msg;
  }

  override proc message() do return msg;
}

record regexMatch {
  var matched: bool;
  var byteOffset: byteIndex;
  var numBytes: int;
}

proc regexMatch.chpl_test(): bool do return matched;

operator !(m: regexMatch): bool do return !m.matched;

operator :(m: regexMatch, type t: bool) do return m.matched;

proc chpl_matchAt(spans: chpl_results, group: int): regexMatch {
  const offset = chpl_resultAt(spans, 2 * group, int);
  return new regexMatch(offset >= 0, offset: byteIndex, chpl_resultAt(spans, 2 * group + 1, int));
}

proc string.this(m: regexMatch): string do return try! (this: bytes)[m].decode();

proc bytes.this(m: regexMatch): bytes do return if m.matched then this[m.byteOffset: int..#m.numBytes] else b"";

record regex {
  type exprType;
  var _text: exprType;
  var _compiled: chpl_regexp = chpl_compilePattern("", "", exprType == bytes);

  proc init(type exprType) {
    this.exprType = exprType;
  }

  proc init(pattern: ?t, posix = false, literal = false, noCapture = false, ignoreCase = false, multiLine = false,
            dotAll = false, nonGreedy = false) throws where t == string || t == bytes {
    this.exprType = t;
    this._text = pattern;
    this._compiled = chpl_compilePattern(pattern, "i" * ignoreCase: int + "m" * (multiLine || posix): int +
                                         "s" * dotAll: int + "U" * nonGreedy: int + "l" * literal: int +
                                         "n" * noCapture: int, t == bytes);
    init this;
    const problem = chpl_patternProblem(_compiled);
    if problem != "" then throw new BadRegexError(problem + " when compiling regex '" + chpl_stringify(pattern) + "'");
  }
}

proc regex.chpl_pattern() do return _compiled;

proc regex.chpl_write(sink: chpl_sink) do chpl_put(sink, chpl_stringify("new regex(\"", _text, "\")"));

operator :(x: regex(?t), type to) where to == t do return x._text;

operator :(x: ?t, type to: regex(t)) throws where t == string || t == bytes do return new regex(x);

operator ==(a: regex(?t), b: regex(t)): bool do return a._text == b._text;

operator !=(a: regex(?t), b: regex(t)): bool do return a._text != b._text;

// A capture that is no `regexMatch` is cast from the text of its group, and gets its default value if that fails.
proc chpl_storeCapture(ref capture, text, group: regexMatch) {
  if capture.type == regexMatch {
    capture = group;
  } else {
    try {
      capture = text[group]: capture.type;
    } catch {
      var initial: capture.type;
      capture = initial;
    }
  }
}

proc regex._attempt(text: exprType, form: string): regexMatch {
  return chpl_matchAt(chpl_matchPattern(_compiled, text, form, 0), 0);
}

proc regex._attempt(text: exprType, form: string, ref captures...?count): regexMatch {
  const spans = chpl_matchPattern(_compiled, text, form, count);
  for param i in 0..<count do chpl_storeCapture(captures(i), text, chpl_matchAt(spans, i + 1));
  return chpl_matchAt(spans, 0);
}

proc regex.search(text: exprType) do return _attempt(text, "anywhere");

proc regex.search(text: exprType, ref captures...) do return _attempt(text, "anywhere", (...captures));

proc regex.match(text: exprType) do return _attempt(text, "here");

proc regex.match(text: exprType, ref captures...) do return _attempt(text, "here", (...captures));

proc regex.fullMatch(text: exprType) do return _attempt(text, "whole");

proc regex.fullMatch(text: exprType, ref captures...) do return _attempt(text, "whole", (...captures));

iter regex.matches(text: exprType, param numCaptures = 0, maxMatches: int = max(int)) {
  param size = numCaptures + 1;
  const spans = chpl_allMatches(_compiled, text, numCaptures, maxMatches);
  for match in 0..<chpl_resultCount(spans) / (2 * size) {
    var groups: size * regexMatch;
    for param i in 0..<size do groups(i) = chpl_matchAt(spans, match * size + i);
    yield groups;
  }
}

iter regex.split(text: exprType, maxSplit: int = 0): exprType {
  const pieces = chpl_splitAtPattern(_compiled, text, if maxSplit > 0 then maxSplit else -1);
  for piece in chpl_each(pieces, exprType) do yield piece;
}

proc regex._replace(text: exprType, replacement: exprType, count: int) {
  const outcome = chpl_replacePattern(_compiled, text, replacement, count);
  return (chpl_resultAt(outcome, 0, exprType), chpl_resultAt(outcome, 1, int));
}

proc string.find(pattern: regex(string)): byteIndex do return pattern.search(this).byteOffset;

proc bytes.find(pattern: regex(bytes)): byteIndex do return pattern.search(this).byteOffset;

proc string.contains(pattern: regex(string)): bool do return pattern.search(this).matched;

proc bytes.contains(pattern: regex(bytes)): bool do return pattern.search(this).matched;

proc string.startsWith(pattern: regex(string)): bool do return pattern.match(this).matched;

proc bytes.startsWith(pattern: regex(bytes)): bool do return pattern.match(this).matched;

proc string.replaceAndCount(pattern: regex(string), replacement: string, count = -1) {
  return pattern._replace(this, replacement, count);
}

proc bytes.replaceAndCount(pattern: regex(bytes), replacement: bytes, count = -1) {
  return pattern._replace(this, replacement, count);
}

proc string.replace(pattern: regex(string), replacement: string, count = -1): string {
  return pattern._replace(this, replacement, count)(0);
}

proc bytes.replace(pattern: regex(bytes), replacement: bytes, count = -1): bytes {
  return pattern._replace(this, replacement, count)(0);
}

iter string.split(sep: regex(string), maxsplit: int = 0): string {
  for piece in sep.split(this, maxsplit) do yield piece;
}

iter bytes.split(sep: regex(bytes), maxsplit: int = 0): bytes {
  for piece in sep.split(this, maxsplit) do yield piece;
}

// The text before the next match, and the match, which is consumed only if `through`.
proc chpl_readUpTo(const ref reader, separator: regex(?t), through: bool) throws {
  const lengths = chpl_findPatternAhead(reader._source, separator._compiled);
  var before, match: bytes;
  reader.readBytes(before, chpl_resultAt(lengths, 0, int));
  if through then reader.readBytes(match, chpl_resultAt(lengths, 1, int));
  if t == bytes then return (before, match);
  else return (before.decode(), match.decode());
}

proc (IO.fileReader).readThrough(separator: regex(?t), ref s: t, maxSize = -1, stripSeparator = false): bool throws {
  const (before, match) = chpl_readUpTo(this, separator, true);
  s = if stripSeparator then before else before + match;
  return before.size + match.size > 0;
}

proc (IO.fileReader).readThrough(separator: regex(?t), maxSize = -1, stripSeparator = false): t throws {
  var text: t;
  if !readThrough(separator, text, maxSize, stripSeparator) then IO.chpl_endOfFile(_source, "in readThrough", false);
  return text;
}

proc (IO.fileReader).readTo(separator: regex(?t), ref s: t, maxSize = -1): bool throws {
  const more = IO.chpl_hasMore(_source, false);
  s = chpl_readUpTo(this, separator, false)(0);
  return more;
}

proc (IO.fileReader).readTo(separator: regex(?t), maxSize = -1): t throws {
  var text: t;
  if !readTo(separator, text, maxSize) then IO.chpl_endOfFile(_source, "in readTo", false);
  return text;
}

@chpl.renamed("new regex")
proc compile(pattern, posix = false, literal = false, noCapture = false, ignoreCase = false, multiLine = false,
             dotAll = false, nonGreedy = false) throws {
  return new regex(pattern, posix, literal, noCapture, ignoreCase, multiLine, dotAll, nonGreedy);
}

@deprecated("'regex.sub' is now 'text.replace(regex, replacement)'")
proc regex.sub(repl: exprType, text: exprType, global = true) {
  return _replace(text, repl, if global then -1 else 1)(0);
}
