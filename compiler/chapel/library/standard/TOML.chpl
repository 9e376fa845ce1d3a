// TOML documents, as trees of `Toml` objects.

use IO, List, Map, Sort, Time;

extern type chpl_TomlNode;
extern proc chpl_parseToml(text: string): chpl_TomlNode;
extern proc chpl_tomlKind(node: chpl_TomlNode): string;
extern proc chpl_tomlValue(node: chpl_TomlNode, type t): t;
extern proc chpl_tomlSize(node: chpl_TomlNode): int;
extern proc chpl_tomlKey(node: chpl_TomlNode, position: int): string;
extern proc chpl_tomlChild(node: chpl_TomlNode, position: int): chpl_TomlNode;

class TomlError : Error {
  var msg: string;

  proc init(msg: string) {
    this.msg = msg;
  }

  override proc message() do return msg;
}

proc parseToml(input: file): shared Toml do return parseToml(try! input.reader(locking=false));

proc parseToml(input: fileReader(?)): shared Toml do return parseToml(try! input.readAll(string));

proc parseToml(input: string): shared Toml do return chpl_tomlFrom(chpl_parseToml(input));

proc chpl_tomlFrom(node: chpl_TomlNode): shared Toml {
  const made = new shared Toml();
  made._kind = chpl_tomlKind(node);
  select made._kind {
    when "error" do halt(chpl_tomlValue(node, string));
    when "string" do made.s = chpl_tomlValue(node, string);
    when "integer" do made.i = chpl_tomlValue(node, int);
    when "float" do made.re = chpl_tomlValue(node, real);
    when "bool" do made.boo = chpl_tomlValue(node, bool);
    when "date" do made.ld = chpl_tomlMoment(node, "%F").getDate();
    when "time" do made.ti = chpl_tomlMoment(node, "%T").getTime();
    when "datetime" do made.dt = chpl_tomlMoment(node, "%FT%T");
    when "array" {
      made.dom = {0..<chpl_tomlSize(node)};
      for position in made.dom do made.arr[position] = chpl_tomlFrom(chpl_tomlChild(node, position));
    }
    otherwise do for position in 0..<chpl_tomlSize(node) do
      made.A.add(chpl_tomlKey(node, position), chpl_tomlFrom(chpl_tomlChild(node, position)));
  }
  return made;
}

// The node's text has three digits after any point.
proc chpl_tomlMoment(node: chpl_TomlNode, format: string): dateTime {
  const text = chpl_tomlValue(node, string), fraction = text.partition(".")(2);
  return dateTime.strptime(text, format) + new timeDelta(milliseconds=if fraction == "" then 0 else try! fraction[0..2]: int);
}

// Programs read the field that `tomlType` says is in use.
class Toml {
  var i: int, boo: bool, re: real, s: string, ld: date, ti: time, dt: dateTime;
  var dom: domain(1);
  var arr: [dom] shared Toml?;
  var A: map(string, shared Toml?);
  var _kind = "empty";

  proc init() {}

  proc init(const ref value) {
    init this;
    _become(value);
  }

  proc _become(const ref value): void {
    if isClassValue(value) {
      (i, boo, re, s, ld, ti, dt) = (value.i, value.boo, value.re, value.s, value.ld, value.ti, value.dt);
      dom = value.dom;
      for position in dom do arr[position] = new shared Toml(value.arr[position]!);
      for (key, child) in value.A.items() do if child != nil then A.add(key, new shared Toml(child!));
      _kind = value._kind;
    } else if isSubtype(value.type, list(?)) then _become(value.toArray());
    else if isArrayValue(value) {
      _kind = if value.isAssociative() then "toml" else "array";
      if value.isAssociative() then for key in value.domain do A.addOrReplace(key, value[key]);
      else (dom, arr) = (value.domain, value);
    } else if value.type == string then (s, _kind) = (value, "string");
    else if value.type == bool then (boo, _kind) = (value, "bool");
    else if isIntegralValue(value) then (i, _kind) = (value, "integer");
    else if isRealValue(value) then (re, _kind) = (value, "float");
    else if value.type == date then (ld, _kind) = (value, "date");
    else if value.type == time then (ti, _kind) = (value, "time");
    else if value.type == dateTime then (dt, _kind) = (value, "datetime");
    else compilerError("a Toml cannot hold a '", value.type: string, "'");
  }

  proc tomlType: string throws do return _kind;

  // A path is keys with points between them. Its last key need not be there, and then has nil.
  proc this(tbl: string) ref: shared Toml? throws {
    const (key, point, rest) = tbl.partition(".");
    if point == "" {
      A.add(key, nil);
      return A[key];
    }
    if !pathExists(key) then throw new TomlError("No index found for " + tbl);
    return A[key]![rest];
  }

  proc pathExists(tblpath: string): bool {
    const (key, point, rest) = tblpath.partition("."), child = A.get(key, nil);
    return child != nil && (point == "" || child!.pathExists(rest));
  }

  proc set(tbl: string, const ref value) {
    ref place = try! this[tbl];
    if isSharedClassValue(value) then place = value;
    else if place == nil || isClassValue(value) then place = new shared Toml(value);
    else place!._become(value);
  }

  proc toString(): string throws {
    select _kind {
      when "string" do return '"' + s + '"';
      when "integer" do return i: string;
      when "float" do return re: string;
      when "bool" do return boo: string;
      when "date" do return ld: string;
      when "time" do return ti: string;
      when "datetime" do return dt: string;
      when "empty" do return "";
      when "array" {
        var items: list(string);
        for item in arr do items.pushBack(item!.toString());
        return "[" + ", ".join(items.toArray()) + "]";
      }
      otherwise do throw new TomlError("a table has no string form; write it instead");
    }
  }

  // The values by key, and then each table under its path, with the table 'root' first.
  proc _document(path: string): string throws {
    var values, tables: string;
    for key in sorted(A.keys()) do if const child = A[key] {
      const inner = if path == "" then key else path + "." + key;
      if child._kind == "empty" then throw new TomlError("Keys must have a value");
      if child._kind != "toml" then values += key + " = " + child.toString() + "\n";
      else if inner == "root" then tables = "[root]\n" + child._document(inner) + tables;
      else tables += "[" + inner + "]\n" + child._document(inner);
    }
    return values + "\n" + tables;
  }

  proc writeTOML(f) do try! f.write(_document(""));

  proc writeJSON(f) param do chpl_unsupported("'Toml.writeJSON'");

  proc chpl_write(sink: chpl_sink) throws do chpl_put(sink, _document(""));
}

// Chapel declares `Toml` in this submodule.
module TomlParser {
  public use TOML only Toml;
}
