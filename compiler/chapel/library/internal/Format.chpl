// Formatted output. A `chpl_formatting` walks one format while its arguments are fed to it in order.

extern type chpl_formatting;
extern proc chpl_startFormat(sink: chpl_sink, format, isBytes: bool, caller: string): chpl_formatting;
extern proc chpl_endFormat(formatting: chpl_formatting);
// True when the next conversion is `%?`, which the caller then writes itself.
extern proc chpl_formatTakesAny(formatting: chpl_formatting): bool;
extern proc chpl_formatInteger(formatting: chpl_formatting, value, kind: string, bits: int);
extern proc chpl_formatScalar(formatting: chpl_formatting, value, kind: string);
extern proc chpl_formatComplex(formatting: chpl_formatting, re, im);
extern proc chpl_formatEnum(formatting: chpl_formatting, name: string, hasValue: bool, value: int);
extern proc chpl_formatOther(formatting: chpl_formatting);

inline proc chpl_formatArgument(formatting: chpl_formatting, sink: chpl_sink, const value) throws {
  param kind = __primitive("kind", value.type);
  if kind == "int" || kind == "uint" {
    chpl_formatInteger(formatting, value, kind, numBits(value.type));
  } else if kind == "string" || kind == "real" || kind == "bool" || kind == "bytes" || kind == "imag" {
    chpl_formatScalar(formatting, value, kind);
  } else if kind == "complex" {
    chpl_formatComplex(formatting, value.re, value.im);
  } else if kind == "enum" {
    if isAbstractEnumType(value.type) then chpl_formatEnum(formatting, value: string, false, 0);
    else chpl_formatEnum(formatting, value: string, true, value: int);
  } else {
    if chpl_formatTakesAny(formatting) then chpl_writeValue(sink, value);
    else chpl_formatOther(formatting);
  }
}

proc writef(fmt: ?t, const args...?count) where t == string || t == bytes {
  const sink = chpl_stdoutSink();
  chpl_beginOutput();
  try! {
    const formatting = chpl_startFormat(sink, fmt, t == bytes, "fileWriter.writef(fmt:string)");
    for param i in 0..<count do chpl_formatArgument(formatting, sink, args(i));
    chpl_endFormat(formatting);
  }
  chpl_endOutput();
}

proc writef(fmt: ?t) where t == string || t == bytes {
  chpl_beginOutput();
  try! chpl_endFormat(chpl_startFormat(chpl_stdoutSink(), fmt, t == bytes, "fileWriter.writef(fmt:string, ...)"));
  chpl_endOutput();
}

proc chpl_formatted(fmt, caller: string, const args): string throws {
  const sink = chpl_memorySink();
  const formatting = chpl_startFormat(sink, fmt, fmt.type == bytes, caller);
  for param i in 0..<args.size do chpl_formatArgument(formatting, sink, args(i));
  chpl_endFormat(formatting);
  return chpl_sinkText(sink);
}

proc string.format(const args...?count): string throws do return chpl_formatted(this, "string.format", args);

proc bytes.format(const args...?count): bytes throws {
  return chpl_unescape(chpl_formatted(this, "bytes.format", args));
}
