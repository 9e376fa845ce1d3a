// The automatic `write`, `writeln` and `writef`, and the default text of every value. None of it needs the IO module
// until a value has a `serialize` method. A library type prints itself with a `chpl_write(sink)` method.

extern type chpl_sink;
extern proc chpl_stdoutSink(): chpl_sink;
extern proc chpl_stderrSink(): chpl_sink;
extern proc chpl_memorySink(): chpl_sink;
extern proc chpl_sinkText(sink: chpl_sink): string;
extern proc chpl_put(sink: chpl_sink, text: string);
extern proc chpl_putBytes(sink: chpl_sink, data: bytes);
extern proc chpl_putPlain(sink: chpl_sink, value);
extern proc chpl_putReal(sink: chpl_sink, value);
extern proc chpl_putComplex(sink: chpl_sink, re, im);

// Between these two no other task runs, so the pieces of one call stay together.
extern proc chpl_beginOutput();
extern proc chpl_endOutput();

proc write() {}

proc write(const args...?count) {
  const sink = chpl_stdoutSink();
  chpl_beginOutput();
  for param i in 0..<count do try! chpl_writeValue(sink, args(i));
  chpl_endOutput();
}

proc writeln() {
  chpl_beginOutput();
  chpl_put(chpl_stdoutSink(), "\n");
  chpl_endOutput();
}

proc writeln(const args...?count) {
  const sink = chpl_stdoutSink();
  chpl_beginOutput();
  for param i in 0..<count do try! chpl_writeValue(sink, args(i));
  chpl_put(sink, "\n");
  chpl_endOutput();
}

proc chpl_stringify(const args...?count): string {
  const sink = chpl_memorySink();
  for param i in 0..<count do try! chpl_writeValue(sink, args(i));
  return chpl_sinkText(sink);
}

inline proc chpl_writeValue(sink: chpl_sink, const value) throws {
  param kind = __primitive("kind", value.type);
  if kind == "string" then chpl_put(sink, value);
  else if kind == "int" || kind == "uint" || kind == "bool" then chpl_putPlain(sink, value);
  else if kind == "real" then chpl_putReal(sink, value);
  else chpl_writeOther(sink, value);
}

proc chpl_writeOther(sink: chpl_sink, const value) throws {
  param kind = __primitive("kind", value.type);
  if kind == "bytes" {
    chpl_putBytes(sink, value);
  } else if kind == "imag" {
    chpl_putReal(sink, value);
    chpl_put(sink, "i");
  } else if kind == "complex" {
    chpl_putComplex(sink, value.re, value.im);
  } else if kind == "enum" {
    chpl_put(sink, value: string);
  } else if kind == "tuple" {
    chpl_writeTuple(sink, value);
  } else if kind == "nil" {
    chpl_put(sink, "nil");
  } else if kind == "class" {
    if value == nil then chpl_put(sink, "nil");
    else __primitive("dynamic call", "chpl_writeObject", value!, sink);
  } else if kind == "procedure" {
    chpl_put(sink, value: string);
  } else if kind == "nothing" {
  } else if chpl_isIterator(value) {
    chpl_writeItems(sink, "", value, "", " ");
  } else {
    chpl_writeObject(value, sink);
  }
}

proc chpl_isIterator(const value: _iteratorRecord) param do return true;

@chpl.lastResort
proc chpl_isIterator(const value) param do return false;

proc chpl_writeTuple(sink: chpl_sink, const components) throws {
  chpl_put(sink, "(");
  for param i in 0..<components.size {
    if i > 0 then chpl_put(sink, ", ");
    chpl_writeValue(sink, components(i));
  }
  chpl_put(sink, if components.size == 1 then ",)" else ")");
}

// A record, a union, or an object as its dynamic class.
proc chpl_writeObject(const value, sink: chpl_sink) throws {
  if __primitive("has method", value.type, "chpl_write") then value.chpl_write(sink);
  else if __primitive("declares method", value.type, "serialize") then chpl_writeSerialized(sink, value);
  else chpl_writeFields(sink, value);
}

proc chpl_writeSerialized(sink: chpl_sink, const value) throws {
  use IO;
  var serializer = new defaultSerializer();
  value.serialize(writer = chpl_writerOver(sink, serializer), serializer = serializer);
}

// Whether a field holds data, as opposed to a type, a param or `none`.
proc chpl_isDataField(const value, param i: int) param {
  param kind = __primitive("field kind", value.type, i);
  if kind == "type" || kind == "param" then return false;
  else return __primitive("kind", __primitive("field", value, i).type) != "nothing";
}

proc chpl_writeFields(sink: chpl_sink, const value) throws {
  param kind = __primitive("kind", value.type);
  var separator = "";
  chpl_put(sink, if kind == "class" then "{" else "(");
  for param i in 0..<__primitive("field count", value.type) {
    if chpl_isDataField(value, i) {
      if kind != "union" || __primitive("active field", value) == i {
        chpl_put(sink, separator + __primitive("field name", value.type, i) + " = ");
        chpl_writeValue(sink, __primitive("field", value, i));
        separator = ", ";
      }
    }
  }
  chpl_put(sink, if kind == "class" then "}" else ")");
}

// The items of a collection, between brackets.
proc chpl_writeItems(sink: chpl_sink, open: string, const items, close: string, between: string = ", ") throws {
  var separator = "";
  chpl_put(sink, open);
  for item in items {
    chpl_put(sink, separator);
    chpl_writeValue(sink, item);
    separator = between;
  }
  chpl_put(sink, close);
}
