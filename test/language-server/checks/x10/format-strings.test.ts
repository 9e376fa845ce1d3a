import { expect, test } from "vitest";
import { textOf } from "../../../../compiler/source";
import { expectX10 } from "../../snippets";

test("the mark sits on the conversion, past escapes and across a concatenation, and points to its argument", () => {
  const [{ related }] = expectX10(String.raw`
    def mean() = 2.5;
    def show(t:Tally) {
      Console.OUT.printf("\t\"%d\" " + "%d\n", t.count, mean());
      //                                ^^ error format-type
    }`);
  expect(related!.map(({ span }) => textOf(span))).toEqual(["mean()"]);
});

test("constants, rails and values of unknown type", () => {
  expectX10(`
    static val ROW = "%s: %d";
    def show[T](any:Any, t:T, values:Rail[Any], format:String) {
      Console.ERR.printf(ROW, "a");
      //                 ^^^ error format-count
      String.format("%f", ["a" as Any]);
      //             ^^ error format-type
      Console.OUT.printf("%d %f", any, t);
      Console.OUT.printf(format, 1);
      String.format(ROW, values);
      val pair = ["a" as Any, 1];
      String.format(ROW, pair);
    }`);
});
