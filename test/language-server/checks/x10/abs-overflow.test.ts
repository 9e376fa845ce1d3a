import { test } from "vitest";
import { expectX10 } from "../../snippets";

test("only the least value of the type that abs works in", () => {
  expectX10(`
    val wrapped = Math.abs(Int.MIN_VALUE);
    //            ^^^^^^^^^^^^^^^^^^^^^^^ warning abs-overflow
    val widened = Math.abs(Int.MIN_VALUE as Long);
    val fine = Math.abs(Long.MIN_VALUE + 1);`);
});
