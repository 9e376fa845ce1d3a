import { example } from "./examples";

example(
  "a string counts code points and finds bytes",
  String.raw`
  const s = "añb😀c";
  writeln((s.size, s.numBytes, s[3], s[1..2], s.find("b"), s[s.find("b")..]));  //> (5, 9, 😀, ñb, 3, b😀c)
  writeln(s.codepoints(), "; ", s[.. by -1], "; ", s.toUpper());  //> 97 241 98 128512 99; c😀bña; AÑB😀C
  writeln(s[5]);  //> LINE: error: halt reached - index 5 out of bounds for string with length 5
`,
);

example(
  "strings split, join and strip",
  String.raw`
  writeln("|".join(" a  b ".split()), " ", "|".join("a,,b,c".split(",", 2)));  //> a|b a||b,c
  writeln("xxhixx".strip("x"), "ab" * 2, "k=v".partition("="), "aaa".replace("a", "b", 2));  //> hiabab(k, =, v)bba
`,
);

example(
  "bytes hold numbers, and decode by a policy",
  String.raw`
  const b = b"hi\xff";
  writeln((b[2], b.size, b.toHexadecimal(), b.decode(decodePolicy.drop)));  //> (255, 3, 6869ff, hi)
  try { b.decode(); } catch e: DecodeError { writeln("not UTF-8"); }  //> not UTF-8
  writeln(b.decode(decodePolicy.escape).encode(encodePolicy.unescape) == b);  //> true
`,
);

example(
  "text casts to numbers or throws",
  String.raw`
  var digits = " 1_000 ", word = "ten";
  writeln((digits: int, "0x1f": uint(8), "2.5e1": real, 2.0: string, 1e10: string));  //> (1000, 31, 25.0, 2.0, 1e+10)
  try { writeln(word: int); } catch e { writeln(e.message()); }  //> bad cast from string 'ten' to int(64)
`,
);

example(
  "formats convert each kind of value",
  String.raw`
  use IO;
  enum color { red = 2 }
  record R { var x = 1; }
  writef("%5i|%<5s|%.2dr|%xu|%?|%i %s\n", 42, "ab", 3.14159, 255, new R(), color.red, color.red);  //>    42|ab   |3.14|ff|(x = 1)|2 red
  writeln("%{##.#}%%".format(7));  //>  7.0%
  try { "%i".format((1, 2)); } catch e { writeln(e.message()); }  //> Invalid argument: Argument type mismatch in argument 0 (in string.format)
`,
);

example(
  "a regex captures, splits and replaces",
  String.raw`
  use Regex;
  const pair = new regex("(\\w+)=(\\d+)"), text = "é a=1, bc=23";
  var name: string, value: int;
  if pair.search(text, name, value) then writeln(name, value + 1);  //> a2
  for (whole, key) in pair.matches(text, 1) do write(whole.byteOffset, text[key]);
  writeln(" ", text.replace(pair, "\\2"), " ", "a1b22c".split(new regex("\\d+")));  //> 3a8bc é 1, 23 a b c
  writeln(pair.fullMatch(text).matched, "A.".startsWith(new regex("a.", literal = true, ignoreCase = true)));  //> falsetrue
  try { new regex("("); } catch e: BadRegexError { writeln("bad"); }  //> bad
`,
);

example(
  "paths come apart and together",
  String.raw`
  use Path;
  writeln(splitPath("/a/b.tar.gz"), splitExt("a.d/.rc"), splitExt("b.tar.gz"));  //> (/a, b.tar.gz)(a.d/.rc, )(b.tar, .gz)
  writeln((joinPath("a", "/b", "c"), normPath("a/./b/../c/"), commonPath("/x/y/1", "/x/z"), relPath("/a/b", "/a/c")));  //> (/b/c, a/c, /x, ../b)
`,
);

example(
  "dedent removes the margin that all lines share",
  String.raw`
  writeln("x\n    a\n      b\n  ".dedent().replace("\n", "|"), "; ", "x\n   a".dedent(1).replace("\n", "|"));  //> x|a|  b|; x|  a
`,
);

example(
  "an iterator prints on one line, and a zero keeps its sign",
  String.raw`
  writeln([(i, j) in {1..2, 1..2}] i * j, "; ", -1.0 - 0.0i);  //> 1 2 2 4; -1.0 - 0.0i
`,
);
