import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Node } from "../../../compiler/chapel/syntax/ast";
import { childrenOf, pathTo, walk } from "../../../compiler/chapel/syntax/ast-walk";
import { parseChapel, parseChapelExpression } from "../../../compiler/chapel/syntax/parser";
import { sourceOffset } from "../../../compiler/chapel/syntax/string-literal";
import { lineOf, Source, textOf } from "../../../compiler/source";

const parse = (text: string) => parseChapel(new Source("test.chpl", text));
const errorsIn = (text: string) => parse(text).diagnostics.map(({ span, message }) => `${lineOf(span)}: ${message}`);

function expression(text: string) {
  const parsed = parseChapelExpression(new Source("test.chpl", text));
  expect(parsed.diagnostics).toEqual([]);
  return parsed.expression;
}

function grouping(node: Node): string {
  if (node.kind === "argument") return grouping(node.value);
  const children = childrenOf(node);
  if (children.length === 0) return textOf(node.span);
  const head = "operator" in node && typeof node.operator === "string" ? node.operator : node.kind;
  return `(${head} ${children.map(grouping).join(" ")})`;
}

const SAMPLER = `
@deprecated(since="2.0") prototype module M {
  public use A as B only x as y, +; private import C.{d, e as f}; use D except *;
  require "a.h"; include module Sub;
  extern { int f() { return '}'; } }
  extern "c_name" proc native(x: c_int): c_int;
  config param p = 0x1.8p1, q: uint = 0b1_0; config type t = int;
  var (a, (_, b)): (int, 2*real), n$: sync int, s: single bool;
  enum color { red = 1, @chpldoc.nodoc green, }
  interface I(T) { proc f(x: T): int; }
  int implements I;
  class C: P, I { forwarding var r: R; forwarding r.inner except g; override proc f() throws { init this; } }
  record R { type t; proc init=(other: R(?)) {} proc ref this(i: int...?k) ref: t where k > 0 do return x; }
  operator R.+(const ref a: R, b: [?D] ?e, (c, d): 2*int = (1, 2)) lifetime return a { return a; }
  proc type (owned C?).make(param n) type return int;
  inline iter these(param tag: iterKind) { foreach i in 1..<n by 2 align 1 # 3 do yield i; }
  proc main() {
    on Locales[1] var remote = [1, 2; 3, 4];
    const f = proc(x: int): int { return x; }, table = ["a" => 1,], g: proc(int): int = f;
    var D: sparse subdomain(P) dmapped new csrLayout(), A: [1..n, 0..] atomic int = noinit;
    label outer for param i in 0..2 { if const c = maybe then break outer; else continue; }
    forall (x, y) in zip(A, B) with (+ reduce sum, ref z, var own: int, max reduce m) do sum reduce= x;
    [i in D with (ref A)] A[i] <=> B(i);
    select x { when 1, 2 do f(); when 3 { } otherwise g(); }
    try { throw new owned E("x"); } catch e: E { } catch { } try! f(); defer delete p, q;
    sync { begin with (in x) f(); cobegin { f(); g(); } } serial x > 1 do local { coforall 1..2 do ; }
    manage lock() as ref held, other do while x do do x -= 1; while x > 0;
    writeln(let y = 2 in y, (...tuple), if a then b else c, for i in r do if i then i, c!.field, b"\\xff", """a"b""");
  }
}`;

describe("Chapel's grammar", () => {
  it("accepts every kind of declaration and statement", () => {
    expect(errorsIn(SAMPLER)).toEqual([]);
  });

  it.each([
    ["-a ** b * c", "(- (* (** a b) c))"],
    ["a ** b ** c", "(** a (** b c))"],
    ["a + b & c << d", "(+ a (& b (<< c d)))"],
    ["-x: uint", "(- (cast x uint))"],
    ["0..#n by 2", "(by (# (range 0) n) 2)"],
    ["a + 1..b - 1", "(range (+ a 1) (- b 1))"],
    ["+ reduce A ** 2 * k", "(* (reduce + (** A 2)) k)"],
    ["1 + max reduce A", "(+ 1 (reduce max A))"],
    ["x: owned C?", "(cast x (decorated (? C)))"],
    ["new C(1).f()", "(call (member (new C 1)))"],
    ["[1, 2] - x", "(- (array 1 2) x)"],
    ["[1..n] [D] real", "(array-type (range 1 n) (array-type D real))"],
    ["[i in D] -i + 1", "(loop-expression i D (+ (- i) 1))"],
    ["1.e2..2.5", "(range 1.e2 2.5)"],
  ])("groups %s", (text, expected) => {
    expect(grouping(expression(text))).toBe(expected);
  });

  it.each([
    ["0xffff_ffff_ffff_ffff", 2n ** 64n - 1n],
    ["0o17", 15n],
    ["010", 10n],
    ["0x1.8p1", 3],
    ["0x1p-1074", Number.MIN_VALUE],
    ['"\\xc3\\xa9\\t"', "é\t"],
    ['b"é"', "\xc3\xa9"],
    ["'''a\\n'''", "a\\n"],
  ])("reads the literal %s", (text, value) => {
    expect(expression(text)).toMatchObject({ value });
  });

  it("gives the shape of a literal with rows and planes", () => {
    expect(expression("[1, 2, 3; 4, 5, 6;; 7, 8, 9; 0, 1, 2]")).toMatchObject({ shape: [2, 2, 3] });
  });

  it("maps an offset in a string's value back to the source", () => {
    const literal = expression('"a\\n\\x41%i"');
    if (literal.kind !== "string") throw new Error(literal.kind);
    expect([0, 1, 2, 3, 5].map((offset) => sourceOffset(literal, offset))).toEqual([1, 2, 4, 8, 10]);
  });

  it("keeps each comment once, and nests block comments", () => {
    const { comments } = parse("/* a /* b */ c */ [1, 2 /* d */].f(); // e");
    expect(comments.map(({ span }) => textOf(span))).toEqual(["/* a /* b */ c */", "/* d */", "// e"]);
  });

  it("finds the nodes around an offset", () => {
    const kinds = pathTo(parse("f(a.b);").tree, 2).map(({ kind }) => kind);
    expect(kinds).toEqual(["file", "expression", "call", "argument", "member", "identifier"]);
  });

  it("accepts the library's modules, and finds the same bodies when it defers them", () => {
    const folder = path.join(import.meta.dirname, "../../../compiler/chapel/library");
    const files = fs
      .readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".chpl"));
    const problems = files.flatMap((name) => {
      const { tree, diagnostics } = parseChapel(
        new Source(name, fs.readFileSync(path.join(folder, name), "utf8"), true),
      );
      walk(tree, () => true);
      return diagnostics.map(({ span, message }) => `${name}:${lineOf(span)}: ${message}`);
    });
    expect(problems).toEqual([]);
    const spans = (library: boolean) => {
      const found: string[] = [];
      walk(parseChapel(new Source("M.chpl", SAMPLER, library)).tree, ({ span }) =>
        found.push(`${span.start}-${span.end}`),
      );
      return found;
    };
    expect(spans(true)).toEqual(spans(false));
  });
});

describe("syntax errors", () => {
  it.each([
    ["a.", "Expected a field or method name after this"],
    ["f(x, ", "Expected an expression after this"],
    ["var x = 1", "Expected ';' after this"],
    ["var x = (1 + ;", "Expected an expression, but found ';'"],
    ["var A: [1..n real;", "Expected ']', but found 'real'"],
    ["if x == { f(); }", "Expected an expression, but found '{'"],
    ["if x = 1 then f();", "A condition cannot assign; write '==' to compare"],
    ["for i in 1..n f(i);", "Expected 'do' or '{', but found 'f'"],
    ["var index = 1;", "'index' is a reserved word and cannot be used as a name"],
    ['writeln("open);', 'This string is not closed with " before the end of its line'],
    ['writeln("\\d");', "Chapel has no escape '\\d'; write '\\\\' for a backslash"],
    ["writeln(“hi”);", "“ is a typographic quote; write a plain one"],
    ["x == 1;", "This expression cannot stand alone as a statement"],
    ["var n = 18446744073709551616;", "This integer does not fit in 64 bits"],
    ["var M = [1, 2; 3];", "The rows of this array literal differ in length"],
    ["record R { f(); }", "Only fields, methods and types can be declared here; move this into a method"],
  ])("reports %s once, and reads on", (line, message) => {
    const text = `proc before() {\n  ${line}\n  for i in D { g(); }\n}\nproc after() {}`;
    expect(errorsIn(text)).toEqual([`2: ${message}`]);
    const [before, after] = parse(text).tree.statements;
    expect(after).toMatchObject({ kind: "procedure", name: { text: "after" } });
    expect(childrenOf(childrenOf(before)[0]).at(-1)).toMatchObject({ kind: "loop" });
  });

  it("blames the brace that is not closed, or not opened", () => {
    expect(errorsIn("proc f() {\n g();\n")).toEqual(["1: This '{' is never closed with '}'"]);
    expect(errorsIn("f();\n}\ng();")).toEqual(["2: This '}' has no matching '{'"]);
  });

  it.each(["(", "{", "[", "-", "if a then ", "var (", "a + ", "a.b", "proc f() do "])("refuses endless %s", (piece) => {
    const text = piece === "var (" ? `var ${"(".repeat(20_000)}` : piece.repeat(20_000);
    expect(errorsIn(text).join()).toContain("Homeplace's limit");
  });

  it("gives a tree with sound spans for any prefix and any edit", () => {
    const offset = fc.nat(SAMPLER.length);
    const inserted = fc.constantFrom(
      "",
      "{",
      "}",
      "(",
      ")",
      "[",
      "]",
      ";",
      ".",
      ",",
      '"',
      "/*",
      " proc ",
      " if ",
      "\\",
    );
    const edited = fc
      .tuple(offset, fc.nat(20), inserted)
      .map(([at, removed, text]) => SAMPLER.slice(0, at) + text + SAMPLER.slice(at + removed));
    const prefix = offset.map((at) => SAMPLER.slice(0, at));
    const sound = (text: string) => {
      const { tree, diagnostics } = parse(text);
      const spans = diagnostics.map(({ span }) => span);
      let broken = false;
      walk(tree, (node) => {
        spans.push(node.span);
        broken ||= node.kind === "error" || node.kind === "error-statement";
      });
      return (
        (!broken || diagnostics.length > 0) &&
        spans.every(({ start, end }) => 0 <= start && start <= end && end <= text.length)
      );
    };
    fc.assert(fc.property(fc.oneof(prefix, edited), sound), { seed: 1, numRuns: 600 });
  });
});

describe("text from elsewhere", () => {
  it("has the same strings with Windows line ends", () => {
    const [statement] = parse('"""a\r\nb""";').tree.statements;
    expect(statement).toMatchObject({ expression: { value: "a\nb" } });
  });

  it("names the spaces and quotes that only look like Chapel's", () => {
    expect(errorsIn("var\u00a0x = 1;")).toEqual(["1: This is a no-break space; write a plain one"]);
    expect(errorsIn("f(\u201ca\u201d);")[0]).toContain("typographic quote");
  });

  it("keeps the cases of a select whose subject is a reserved word", () => {
    expect(errorsIn("select operator {\n when 1 do f();\n when 2 do g();\n}")).toHaveLength(1);
  });
});
