import { example } from "./examples";

example(
  "standard input is read by value, line and format",
  String.raw`
  use IO;
  var a, b: int, line: string, x: real;
  readln(a, b);
  readLine(line, stripNewline = true);
  writeln(a + b, line);  //> 3 two words
  while readf("%i:%r\n", a, x) do write(a * x, ";");
  writeln(read(a));  //> 5.0;1.5;false
`,
  { stdin: "1 2 ignored\n two words\n2:2.5\n3:.5\n" },
);

example(
  "writers of regions share a file",
  String.raw`
  use IO;
  const f = open("out.txt", ioMode.cwr);
  f.writer(region = 3..).writeln("def");
  { const w = f.writer(region = 0..#3); w.write("abc"); }
  writeln(f.size, " ", f.reader(region = 1..4).readAll(string));  //> 7 bcde
  for line in openReader("out.txt").lines(stripNewline = true) do writeln(line);  //> abcdef
`,
);

example(
  "failures are errors of their own classes",
  String.raw`
  use IO;
  try { open("absent", ioMode.r); } catch e: FileNotFoundError { writeln(e.message()); }  //> No such file or directory (in open with path "absent")
  try { openStringReader("x").read(int); } catch e: BadFormatError { writeln("bad"); }  //> bad
  try { openStringReader(" ").read(int); } catch e: EofError { writeln("end"); }  //> end
`,
);

example(
  "a reader looks ahead and goes back",
  String.raw`
  use IO;
  const r = openStringReader("key: value, more");
  r.mark();
  write(r.readTo(":"), r.offset());
  r.revert();
  writeln(r.matchLiteral("kex"), r.readThrough(", ", stripSeparator = true), r.readString(2));  //> key3falsekey: valuemo
`,
);

example(
  "binary numbers have the byte order asked for",
  String.raw`
  use IO;
  const f = openMemFile();
  { const w = f.writer(); w.writeBinary(258: int(16), endianness.big); w.writeBinary([1.5, -2.0]); }
  var first: uint(16), rest: [1..2] real;
  const r = f.reader();
  r.readBinary(first, endianness.little);
  writeln(first, " ", r.readBinary(rest), " ", rest);  //> 513 2 1.5 -2.0
`,
);

example(
  "values come back through each serializer",
  String.raw`
  use IO, JSON, List;
  record Row { var id: int; var scores: list(int); var pair: (bool, real); }
  const row = new Row(7, new list([1, 2]), (true, 0.5));
  proc roundTrip(in serializer, in deserializer) {
    const f = openMemFile();
    f.writer(serializer = serializer).write(row);
    writeln(f.reader(deserializer = deserializer).read(Row) == row);
  }
  roundTrip(new defaultSerializer(), new defaultDeserializer());  //> true
  roundTrip(new binarySerializer(), new binaryDeserializer());  //> true
  roundTrip(new jsonSerializer(), new jsonDeserializer());  //> true
  writeln(toJson(row));  //> {"id":7, "scores":[1, 2], "pair":[true, 5.000000e-01]}
`,
);

example(
  "a serialize method decides how an object prints",
  String.raw`
  use IO;
  class Shape: writeSerializable {
    override proc serialize(writer, ref serializer) throws do writer.write("shape");
  }
  class Circle: Shape, writeSerializable {
    override proc serialize(writer, ref serializer) throws do writer.writef("circle %i", 2);
  }
  const shape = new Shape(), circle: owned Shape = new Circle();
  writeln(shape, " ", circle, "; ", "%?".format(circle));  //> shape circle 2; circle 2
`,
);

example(
  "the spellings of Chapel 1.x still run",
  String.raw`
  use IO;
  var w = openwriter("old.txt"), line: string, n: int(32);
  w.writeln("one");
  w.close();
  var r = openreader("old.txt");
  r.seek(start = 1);
  r.readline(line);
  write(line);  //> ne
  open("old.txt", iomode.r).reader(kind = ionative).read(n);
  writef("%xu\n", n);  //> a656e6f
  writeln(EOFError == EofError, " ", UnexpectedEOFError == UnexpectedEofError);  //> true true
`,
);

example(
  "FileSystem lists, copies and removes",
  String.raw`
  use FileSystem;
  mkdir("made/deep", parents = true);
  copy("data/a.txt", "made/deep");
  rename("data/b.csv", "made/c.csv");
  writeln(findFiles("made", recursive = true), "; ", glob("*/[a-c].*"));  //> made/c.csv made/deep/a.txt; data/a.txt made/c.csv
  writeln(listDir("made"), " ", getFileSize("made/deep/a.txt"));  //> c.csv deep 3
  rmTree("made");
  writeln(exists("made"), isFile("data/a.txt"));  //> falsetrue
`,
  { files: { "data/a.txt": "abc", "data/b.csv": "" } },
);

example(
  "ranges and domains are read as they are written",
  String.raw`
  use IO;
  var r = 0..0 by 2, box: domain(2), names: domain(int);
  openStringReader("1..9 by 4 {1..2, 0..3} {5, 7}").read(r, box, names);
  writeln(r, " ", box, " ", names);  //> 1..9 by 4 {1..2, 0..3} {5, 7}
`,
);

example(
  "ParallelIO gives each item once",
  String.raw`
  use ParallelIO, PrecisionSerializer, IO;
  var total = 0.0;
  forall x in readDelimited("n.txt", t = real, header = headerPolicy.skipLines(1)) with (+ reduce total) do total += x;
  stdout.withSerializer(new precisionSerializer(precision = 2, padding = 6)).writeln([total, 1.0]);  //>  21.50   1.00
`,
  { files: { "n.txt": "values\n1\n2\n3\n4\n5\n6.5\n" } },
);

example(
  "a type without a serialize method has the default one",
  String.raw`
  use IO;
  class Parent { var p = 1; }
  class Child: Parent, writeSerializable {
    override proc serialize(writer, ref serializer) throws {
      var fields = serializer.startClass(writer, "Child", 1);
      super.serialize(writer, fields);
      fields.writeField("c", 2);
      fields.endClass();
    }
  }
  writeln(new Child());  //> {p = 1, c = 2}
`,
);

example(
  "a regex picks what is read",
  String.raw`
  use IO, Regex;
  var letters = new regex("([a-z]+)"), word: string, n: int;
  const r = openStringReader("ab12,cd;rest");
  r.readf("%/*/%/([0-9]+),/", letters, word, n);
  writeln((word, n, r.readThrough(new regex("[;:]"), stripSeparator = true)));  //> (ab, 12, cd)
`,
);

example(
  "JSON gives back maps, arrays and objects, whatever the order of members",
  String.raw`
  use JSON, Map;
  class Node { var title: string; }
  record Scene { var names: map(int, string); var grid: [1..2, 1..2] int; var node: owned Node?; }
  const scene = fromJson('{"node": {"title": "é"}, "extra": [1], "grid": [[1, 2], [3, 4]], "names": {"7": "x"}}', Scene);
  writeln(scene.names, scene.grid[2, 1], toJson(scene.node));  //> {7: x}3{"title":"é"}
`,
);
