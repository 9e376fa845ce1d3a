import { expect, test } from "vitest";
import { debugChapel } from "../../../extension/adapter/sessions";

test("the debugger shows library values by what they hold", () =>
  debugChapel(
    String.raw`use List, Map, Set, Heap, IO, BigInteger, Collectives;
    proc main() {
      const text = "é\n", data = b"a\xff", z = 1.0 - 2.0i, big = 2: bigint ** 70;
      var items = new list([1, 2]), ages: map(string, int), seen = new set(int, 4..5), queue = createHeap([1, 3]);
      ages["ann"] = 30;
      var box: sync int = 7, idle: sync bool, count: atomic int = 3, all = new barrier(2);
      var log = openWriter("log.txt");
      log.write("abc");
      writeln(items, ages, box.readFF()); // last
    }`,
    async (editor) => {
      await editor.runTo("last");
      expect((await editor.show("Locals")).map((line) => line.replace(/: .*? = /, " = "))).toEqual([
        String.raw`text = "é\n"`,
        String.raw`data = b"a\xFF"`,
        "z = 1.0 - 2.0i",
        "big = 1180591620717411303424",
        "items = [1, 2]",
        'ages = {"ann": 30}',
        "seen = {4, 5}",
        "queue = [3, 1]",
        "box = full: 7",
        "idle = empty",
        "count = 3",
        "all = 0 of 2 tasks have arrived",
        'log = "log.txt" at offset 3, 3 bytes not flushed',
      ]);
      await editor.setValue(["items", "[1]"], "9");
      await editor.setValue(["ages", '["ann"]'], "31");
      expect(await editor.evaluate('items.size + ages["ann"]')).toBe("33");
      expect(await editor.finish()).toBe("[1, 9]{ann: 31}7\n");
    },
  ));
