import { expect, test } from "vitest";
import { debugChapel } from "../../../extension/adapter/sessions";
import { runChapel } from "../../../run-program";

const USES = "use CTypes, OS.POSIX, Communication, BlockDist; record R { var a, b: int; } class C { var n: int; }\n";

/** Each program marks the lines at which the pointer is made, freed and used. */
test.each([
  ["on locale 1, but", "var x = 1; const p = c_ptrTo(x); // made\non Locales[1] do writeln(p.deref()); // used"],
  ["element -1 of memory that holds 2", "const p = allocate(R, 2); // made\np[-1].b = 1; // used"],
  ["bytes 0..8 of memory that holds one int(64)", "var x = 1; const p = c_ptrTo(x); // made\nmemset(p, 0, 9); // used"],
  ["freed again", "const p = allocate(int, 1); // made\ndeallocate(p); // freed\ndeallocate(p); // used"],
  ["did not come from 'allocate'", "var A = [1]; const p = c_ptrTo(A); // made\ndeallocate(p); // used"],
  ["8 bytes from the start", "const p = allocate(int, 2); // made\ndeallocate(p + 1); // used"],
  ["while it is nil", "var p: c_ptr(int);\np[0] = 1; // used"],
  ["never set", "const p = allocate(c_ptr(int), 1);\np[0][0] = 1; // used"],
  [
    "went out of scope",
    "proc f() {\nvar x = 1;\nconst p = c_ptrTo(x); // made\nreturn p; // freed\n}\nwriteln(f()[0]); // used",
  ],
  [
    "went out of scope",
    "var p: c_ptr(int) = nil;\n{ var r: R;\np = c_ptrTo(r.b); // made\nr.a = 1; } // freed\np[0] = 1; // used",
  ],
  [
    "went out of scope",
    "var p: c_ptr(int) = nil;\n{ var a: c_array(int, 2);\np = a; // made\na[0] = 1; } // freed\np[0] = 1; // used",
  ],
  [
    "array was destroyed",
    "var p: c_ptr(R) = nil;\n{ var A: [1..2] R;\np = c_ptrTo(A[1]); // made\nA.a = 1; } // freed\np[0].a = 1; // used",
  ],
  [
    "array was resized",
    "var D = {1..2}, A: [D] int; const p = c_ptrTo(A); // made\nD = {1..2}; p[0] = 1;\nD = {1..3}; // freed\np[0] = 1; // used",
  ],
  ["object was deleted", "var c = new unmanaged C(); const p = c_ptrTo(c.n); // made\ndelete c;\np[0] = 1; // used"],
  ["string was given another value", 'var s = "a"; const p = c_ptrTo(s); // made\ns += "b";\nwriteln(p[0]); // used'],
  [
    "element 2 of memory that holds 2",
    "var A = blockDist.createArray(0..7, int); const p = c_ptrTo(A[0]); // made\np[2] = 1; // used",
  ],
  ["on locale 2, but", "var x, y = 1; const p = c_ptrTo(x); // made\nget(c_ptrTo(y), p, 2, 8); // used"],
  ["ranges that overlap", "const p = allocate(int, 3); // made\nmemcpy(p, p + 1, 16); // used"],
  ["bytes 0..2 of", "const p = allocate(c_char, 2); // made\nmemset(p, 65, 2); strlen(p); // used"],
  [
    "a string adopted",
    "const p = allocate(uint(8), 1, clear=true); // made\nconst b = bytes.createAdoptingBuffer(p); // freed\ndeallocate(p); // used",
  ],
])("a bad pointer ends the run: %s", async (message, text) => {
  const lines = (USES + text).split("\n");
  const marked = ["used", "made", "freed"].map((mark) => lines.findIndex((line) => line.endsWith(`// ${mark}`)) + 1);
  const { status, stdout, stderr, findings } = await runChapel(USES + text);
  expect(stderr).toContain(message);
  expect([status, stdout]).toEqual([1, ""]);
  expect(findings.map(({ kind, locations }) => [kind, locations.map(({ line }) => line)])).toEqual([
    ["bad-pointer", marked.filter((line) => line > 0)],
  ]);
});

test.each([
  'var s = "text";\nconst p = c_addrOf(s): c_ptr(uint(8));',
  "var x = 1;\nconst p = c_ptrTo(x): c_ptr(void): c_ptr(string);",
  "var x = 1;\nconst c = c_ptrTo(x): c_ptr(void): borrowed C?;",
  "use StencilDist; var A = stencilDist.createArray({0..7}, int, fluff=(1,));\nc_ptrTo(A[0])[1] = 1;",
])("a cast or a step that has no model is refused at its line: %s", async (text) => {
  const { status, stderr, findings } = await runChapel(USES + text);
  expect(stderr).toContain("test.chpl:3: homeplace: Homeplace does not support");
  expect([status, findings]).toEqual([1, []]);
});

test.each([
  [1, "var x = 0; const p = c_ptrTo(x); cobegin with (ref x) { p.deref() = 1; x = 2; }"],
  [1, "var A, B: [0..3] R; cobegin with (ref A) { memcpy(c_ptrTo(A), c_ptrTo(B), 64); A[2].b = 1; }"],
  [1, "const p = allocate(R, 2); forall i in 0..1 do p[0].a = i;"],
  [1, "var A = [1, 2]; const p = c_ptrTo(A): c_ptr(uint(8)); cobegin { p[9] = 1; writeln(A[1]); }"],
  [1, "const p = allocate(int, 2): c_ptr(uint(8)); coforall i in 0..15 do p[i / 2] = 1;"],
  [0, "const p = allocate(R, 8); forall i in 0..7 do p[i].a = i;"],
  [0, "const p = allocate(int, 2): c_ptr(uint(8)); coforall i in 0..15 do p[i] = 1;"],
  [0, "var A = [1, 2]; const p = c_ptrTo(A): c_ptr(uint(8)); coforall i in 0..15 do memset(p + i, 1, 1);"],
])("accesses through pointers make %i races: %s", async (count, text) => {
  const { stderr, findings } = await runChapel(USES + text, { races: true });
  expect(stderr).toBe("");
  expect(findings.map(({ kind }) => kind)).toEqual(Array<string>(count).fill("data-race"));
});

test("the debugger shows what a pointer points at", () =>
  debugChapel(
    String.raw`use CTypes;
    record Node { var n: int; var next: c_ptr(Node); }
    proc main() {
      var A = [1, 2, 3], row: c_array(real, 2), node = new Node(1), far: c_ptr(int);
      const rest = c_ptrTo(A[1]), text = "hi".c_str(), raw: c_ptr(void) = rest, gone = allocate(int, 1), past = rest + 2;
      node.next = c_ptrTo(node);
      deallocate(gone);
      on Locales[1] do far = allocate(int, 1, clear=true);
      writeln(A); // last
    }`,
    async (editor) => {
      await editor.runTo("last");
      expect((await editor.show("Locals")).slice(1).map((line) => line.replace(/: .*? = /, " = "))).toEqual([
        "row = [0.0, 0.0]",
        "node = (n = 1, next = → (n = 1, next = → (…)))",
        "far = → 0 (on Locale 1)",
        "rest = → [2, 3]",
        'text = → "hi"',
        "raw = → byte 8 of 3 elements of int(64)",
        expect.stringMatching(/^gone = dangling: its memory was freed at \w+\.chpl:7$/),
        "past = out of bounds: byte 24 of 3 elements of int(64)",
      ]);
      await editor.setValue(["rest", "[1]"], "9");
      expect(await editor.evaluate("rest[0] + rest[1]")).toBe("11");
      expect(await editor.finish()).toBe("1 2 9\n");
    },
  ));

test("a data breakpoint sees writes through pointers, of elements and of bytes", () =>
  debugChapel(
    String.raw`use CTypes, OS.POSIX;
    proc main() {
      var A = [1, 2, 3];
      const p = c_ptrTo(A), bytes_ = p: c_ptr(uint(8));
      p[0] = 5; // first
      p[1] = 6;
      memset(p + 2, 0, 8);
      bytes_[9] = 1;
      memcpy(p, p + 2, 8);
      memmove(p + 1, p, 16);
      writeln(A);
    }`,
    async (editor) => {
      await editor.runTo("first");
      await editor.watchWrites(["p", "[1]"]);
      const seen = [];
      for (let stops = 0; stops < 3; stops++) {
        await editor.go("continue");
        seen.push(await editor.evaluate("A[1]"));
      }
      expect(seen).toEqual(["6", "262", "0"]);
      expect(await editor.finish()).toBe("0 0 262\n");
    },
  ));
