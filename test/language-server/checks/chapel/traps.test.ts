import { test } from "vitest";
import { expectChapel } from "../../snippets";

test("an element of bytes is a number", () => {
  expectChapel(`
    const data = b"Hi";
    if data[0] == "H" then writeln(data[0] == 72, data.item(0) == b"H", data[0] + 1);
    // ^^^^^^^ warning bytes-element
    for byte in data do writeln("got " + byte);
    //                                   ^^^^ warning bytes-element
    writeln("got " + data[1]:string);
    //               ^^^^^^^^^^^^^^ hint bytes-element
    proc kind(line: bytes) { select line[0] { when b"#" do writeln("comment"); } }
    //                                             ^^^^ warning bytes-element
    for item in data.items() do writeln(item == b"H", data[0..0] == b"H");`);
});

test("readln of one string reads a word", () => {
  expectChapel(`
    use IO;
    var line, word, name: string, count: int;
    while stdin.readln(line) do readln(word);
    //    ^^^^^^^^^^^^^^^^^^ warning readln-word
    readln(name);
  //^^^^^^^^^^^^ hint readln-word
    const firstLine = readln(string);
    //                ^^^^^^^^^^^^^^ warning readln-word
    readln(count);
    readln(line, count);`);
});

test("the least integer has no absolute value", () => {
  expectChapel(`
    const least = min(int(8));
    writeln(abs(min(int)), abs(least));
    //      ^^^^^^^^^^^^^ warning abs-overflow
    //                     ^^^^^^^^^^ warning abs-overflow
    writeln(abs(min(int) + 1), abs(-128), abs(least: int), abs(min(real)));`);
});

test("a return type cannot query a domain", () => {
  expectChapel(`
    proc values(): [?] real do return [1.0];
    //              ^ warning array-return-query
    proc same(A: [?D] real): [D] real do return A;`);
});

test("1.x spellings are found wherever they stand, unless the name is the user's", () => {
  expectChapel(`
    use IO;
    record Settings { var mode: iomode; proc readline(text: string) {} }
    //                          ^^^^^^ warning deprecated
    proc uncalled(path: string, mode = iomode.r, settings: Settings) {
    //                                 ^^^^^^ warning deprecated
      var line: string;
      settings.readline(line);
      for i in 1..2 do openReader(path).readline(line);
      //                                ^^^^^^^^ warning deprecated
    }
    proc generic(reader) do reader.readline("");`);
});
