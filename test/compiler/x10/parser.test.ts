import { describe, expect, test } from "vitest";
import { Source, textOf } from "../../../compiler/source";
import { DiskLoader } from "../../../compiler/source/loader";
import type { Expression, Node } from "../../../compiler/x10/syntax/ast";
import { walk } from "../../../compiler/x10/syntax/ast-walk";
import { parseX10, parseX10Expression } from "../../../compiler/x10/syntax/parser";
import { analyzeX10 } from "../../../compiler/x10/resolve/analysis";

const parse = (text: string) => parseX10(new Source("/Main.x10", text));
const inMethod = (body: string): string => `class Main { def run() {\n${body}\n} }`;
const messagesOf = (text: string): string[] => parse(text).diagnostics.map(({ message }) => message);

function expressionOf(text: string): Expression {
  const { expression, diagnostics } = parseX10Expression(new Source("/expression.x10", text));
  expect(diagnostics).toEqual([]);
  return expression;
}

function bracketed(node: Expression): string {
  switch (node.kind) {
    case "binary":
      return `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`;
    case "unary":
      return `(${node.operator}${bracketed(node.operand)})`;
    case "cast":
      return `(${bracketed(node.value)} as ${textOf(node.type.span)})`;
    case "assign":
      return `(${bracketed(node.target)} = ${bracketed(node.value)})`;
    default:
      return textOf(node.span);
  }
}

function textsOf(text: string, kind: Node["kind"]): string[] {
  const found: string[] = [];
  walk(parse(text).tree, (node) => void (node.kind === kind && found.push(textOf(node.span))));
  return found;
}

test.each([
  ["a + b * c - d", "((a + (b * c)) - d)"],
  ["0..n - 1", "((0 .. n) - 1)"],
  ["a..b * c..d", "((a .. b) * (c .. d))"],
  ["a < b == c && d | e", "(((a < b) == c) && (d | e))"],
  ["-a as Int + b", "((-(a as Int)) + b)"],
  ["a = b = c << 1", "(a = (b = (c << 1)))"],
])("%s groups as %s", (text, expected) => expect(bracketed(expressionOf(text))).toBe(expected));

test.each([
  ["12", { type: "Long", value: 12n }],
  ["017n", { type: "Int", value: 15n }],
  ["0xFFy", { type: "Byte", value: -1n }],
  ["255uy", { type: "UByte", value: 255n }],
  ["-9223372036854775808", { type: "Long", value: -(2n ** 63n) }],
  ["1.5e2f", { type: "Float", value: 150 }],
  ["'\\n'", { kind: "char", value: 10 }],
  ['"a\\u0042\\103"', { kind: "string", value: "aBC" }],
  ["`class`", { kind: "identifier", name: { text: "class" } }],
])("the literal %s", (text, expected) => expect(expressionOf(text)).toMatchObject(expected));

const WHOLE_GRAMMAR = `package a.b; import x10.util.*;
  public type Square(n:Long) = Grid{self.rows == n};
  interface Sized(size:Long) extends Any { property empty():Boolean; }
  @Marked("x") abstract class Grid[T](rows:Long){T haszero, rows > 0} extends Base implements Sized, (Long)=>T {
    static struct Spot(x:Int) {}
    transient var cache:Rail[T]{self != null} = null, other:T;
    def this(rows:Long):Grid[T]{self.rows == rows} { super(); property(rows); }
    operator this(i:Long)=(v:T):T = v;
    static operator (n:Long) as Grid[Long] = null;
    def run[U](var u:U, p[i, j]:Point){U <: T} offers Long throws Exception :void {
      clocked finish for (k in 0..1) clocked async at (here) when (k > 0) atomic offer k;
      ateach (q in dist) clocked(c) { val f = (a:Long){a > 0}:Long => { val b = a; b }; }
      outer: do { switch (i) { case 1n: break outer; default: continue; } } while (u instanceof Grid[T]{rows == 1});
      try { throw this.new Inner() { def f() = 1; }; } catch (Exception) {} finally { assert true : "x"; }
      val sum = finish (reducer) { Loops.for (k:Long in [1, 2]) { f(k) { g(); } } };
    }
  }`;

test("the whole grammar parses", () => expect(messagesOf(WHOLE_GRAMMAR)).toEqual([]));

describe("recovery", () => {
  test.each([
    ["val a = 1", "Expected ';' after '1'."],
    ["val a = ;", "Expected an expression, but found ';'."],
    ["f(1, 2;", "Expected ')', but found ';'."],
    ["a.;", "Expected a name, but found ';'."],
    ["val\u00a0größe = 1;", "U+00A0 is a special space, such as a no-break space. Retype it as a plain one."],
    ["val a = “b”;", 'U+201C is a curly quote. Retype it as ".'],
    ["val a = 1 # 2;", 'The character "#" has no meaning in X10.'],
  ])("%s is reported, and the next statement is kept", (mistake, message) => {
    const text = inMethod(`${mistake}\nreturn after;`);
    expect(messagesOf(text)[0]).toBe(message);
    expect(textsOf(text, "return")).toEqual(["return after;"]);
  });

  test("one mistake gives one message, and the later members are kept", () => {
    const text = "class Main {\n def broken( { }\n def whole() {}\n}";
    expect(messagesOf(text)).toHaveLength(1);
    expect(textsOf(text, "method")).toContain("def whole() {}");
  });

  test("a literal that is too large for its type is a mistake", () => {
    expect(messagesOf(inMethod("val a = 2147483648n;"))).toHaveLength(1);
  });

  test("no beginning of a program, and no program that lacks a word, upsets the parser or the resolver", () => {
    const loader = new DiskLoader();
    for (const { index, 0: word } of [...WHOLE_GRAMMAR.matchAll(/\w+|\S/g)].filter((_, count) => count % 5 === 0)) {
      const start = WHOLE_GRAMMAR.slice(0, index);
      for (const text of [start, start + WHOLE_GRAMMAR.slice(index + word.length)]) {
        const { problems } = analyzeX10(new Source("/absent/Main.x10", text), loader, []);
        for (const { span } of problems) expect(span.start <= span.end && span.end <= text.length).toBe(true);
      }
    }
  });
});
