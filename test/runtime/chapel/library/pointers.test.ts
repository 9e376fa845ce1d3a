import { example } from "./examples";

example(
  "a pointer is nil until it is set, and compares by address",
  String.raw`
  use CTypes;
  var A = [1, 2, 3], p: c_ptr(int), v: c_ptr(void);
  writeln((p == nil, nil == p, !p, p == v, p.type: string));  //> (true, true, true, true, c_ptr(int(64)))
  p = c_ptrTo(A);
  v = p + 2;
  const c: c_ptrConst(int) = p;
  writeln((p != nil, v == c_ptrTo(A[2]), c == p, c[1], c_ptrTo(A[2]) - p));  //> (true, true, true, 2, 2)
  p += 1;
  p[-1] = 7;
  if p then writeln(A, " ", p.deref());  //> 7 2 3 2
  p = nil;
  var held: [0..1] c_ptr(int), pair: (c_ptr(int), int);
  writeln(held[1] == p && pair[0] == nil);  //> true
`,
);

example(
  "sizes and offsets are those of C",
  String.raw`
  use CTypes;
  record R { var a: int(8); var b: real; var c: 3 * int(16); var d: nothing; }
  writeln((c_sizeof(R), c_offsetof(R, "b"), c_offsetof(R, "c"), c_sizeof(bool), c_sizeof(complex)));  //> (24, 8, 16, 1, 16)
  writeln((c_sizeof(c_ptr(R)), c_sizeof(c_array(c_int, 5)), c_sizeof((uint(8), int(32)))));  //> (8, 20, 8)
`,
);

example(
  "numbers are little-endian bytes, to read and to write",
  String.raw`
  use CTypes, OS.POSIX;
  var x = 1.0, bits: uint, n = -2, A: [0..1] uint(32);
  memcpy(c_ptrTo(bits), c_ptrTo(x), 8);
  writef("%xu\n", bits);  //> 3ff0000000000000
  const low = c_ptrTo(n): c_ptr(uint(8));
  low[7] = 0;
  writeln(low[0], " ", n);  //> 254 72057594037927934
  (c_ptrTo(A): c_ptr(void): c_ptr(uint))[0] = 0x200000001;
  writeln(A);  //> 1 2
  memset(c_ptrTo(A), 1, 5);
  writeln(A, " ", memcmp(c_ptrTo(A[0]), c_ptrTo(A[1]), 4) > 0);  //> 16843009 1 true
  var B = [1, 2, 3, 4];
  memmove(c_ptrTo(B[1]), c_ptrTo(B[0]), 24);
  writeln(B);  //> 1 1 2 3
`,
);

example(
  "records and pointers go through a buffer of bytes, in pieces",
  String.raw`
  use CTypes, OS.POSIX;
  record R { var key: (int(32), real); var at: c_ptr(int); }
  var x = 5, A, B: [0..2] R;
  for i in 0..2 do A[i] = new R((i: int(32), i / 2.0), c_ptrTo(x));
  const buffer = allocate(uint(8), 72);
  memcpy(buffer, c_ptrTo(A[0]), 72);
  memcpy(c_ptrTo(B), buffer, 28);
  memcpy(c_ptrTo(B): c_ptr(uint(8)) + 28, buffer + 28, 44);
  B[2].at.deref() += 1;
  writeln(B.key, " ", x);  //> (0, 0.0) (1, 0.5) (2, 1.0) 6
  const seen = buffer: c_ptr(void): c_ptr(R);
  seen[1].key[0] = 9;
  writeln(buffer[24], " ", seen[2].key);  //> 9 (2, 1.0)
  ref middle = A[1];
  writeln(c_ptrTo(middle)[1].key, " ", c_ptrTo(A[2]) - c_ptrTo(A[0]));  //> (2, 1.0) 2
`,
);

example(
  "a pointer survives as an integer, and an object as a pointer",
  String.raw`
  use CTypes;
  class C { var n = 3; }
  var A = [1.5, 2.5], object = new C();
  const address = c_ptrTo(A): c_uintptr + 8;
  writeln((address: c_ptr(void): c_ptr(real)).deref(), " ", address % 8, " ", (-7): c_ptr(void): int);  //> 2.5 0 -7
  const back = c_ptrTo(object): borrowed C?;
  writeln(back, " ", object.borrow(): c_ptr(void) == c_ptrTo(object));  //> {n = 3} true
`,
);

example(
  "a c_array is a value, and converts to a pointer",
  String.raw`
  use CTypes;
  record Node { var row: c_array(c_int, 3); }
  proc second(p: c_ptrConst(?t)): t do return p[1];
  proc fill(p: c_ptr(?t)) do p[2] = 8;
  var a: Node;
  a.row[1] = 4;
  var b = a;
  fill(b.row);
  writeln(a.row, " ", b.row, " ", second(b.row), " ", b.row.size);  //> [0, 4, 0] [0, 4, 8] 4 3
  var nodes: c_array(Node, 2);
  nodes[1] = b;
  b = a;
  writeln(c_ptrTo(nodes[0])[1], " ", b);  //> (row = [0, 4, 8]) (row = [0, 4, 0])
`,
);

example(
  "strings and bytes come from buffers, and lend their own",
  String.raw`
  use CTypes, OS.POSIX;
  var text = "héllo", raw: [0..2] uint(8) = [104: uint(8), 0xff: uint(8), 0: uint(8)];
  writeln(strlen(text.c_str()), " ", string.createCopyingBuffer(text.c_str() + 1, 2));  //> 6 é
  writeln(bytes.createBorrowingBuffer(c_ptrTo(raw)).size);  //> 2
  writeln(string.createCopyingBuffer(c_ptrTo(raw), 2, 3, policy=decodePolicy.drop));  //> h
  try { string.createBorrowingBuffer(c_ptrTo(raw)); } catch e: DecodeError { writeln("bad"); }  //> bad
  c_ptrTo(text)[0] = 72;
  writeln(text, " ", strlen("literal"));  //> Héllo 7
`,
);

example(
  "memory that nobody wrote does not read as zero",
  String.raw`
  use CTypes;
  writeln(allocate(int, 1)[0] != 0, " ", isNan(allocate(real, 1)[0]), " ", allocate((int(8), bool), 1)[0] == (0, false));  //> true true false
  writeln(allocate((int(8), c_ptr(int)), 1, clear=true)[0][1] == nil);  //> true
`,
);

example(
  "get and put reach another locale's memory, and its share of an array",
  String.raw`
  use CTypes, Communication, CyclicDist;
  var far: c_ptr(int), here_ = [1, 2, 3];
  on Locales[1] do far = allocate(int, 3, clear=true);
  put(c_ptrTo(far[1]), c_ptrTo(here_), 1, 16);
  get(c_ptrTo(here_), far, 1, 24);
  writeln(here_);  //> 0 1 2
  const fixed = 5;
  on Locales[1] do writeln(c_ptrToConst(fixed)[0]);  //> 5
  var A = cyclicDist.createArray(0..<3 * numLocales, int);
  A = A.domain;
  on Locales[1] do writeln(c_ptrTo(A[1])[2] == 1 + 2 * numLocales);  //> true
`,
);

example(
  "an array made from a pointer shares its memory",
  String.raw`
  use CTypes;
  var A = [1, 2, 3, 4, 5], word: uint(32);
  var tail = makeArrayFromPtr(c_ptrTo(A[1]), {1..2, 1..2}), copy = tail;
  tail[2, 1] = 9;
  var parts = makeArrayFromPtr(c_ptrTo(word): c_ptr(uint(8)), 4);
  parts = 1;
  writeln(A, " ", + reduce copy, " ", word, " ", parts);  //> 1 2 3 9 5 14 16843009 1 1 1 1
`,
);

example(
  "array elements move between regions that match",
  String.raw`
  use MemMove;
  var A = [1, 2, 3, 4], B: [1..2] int;
  moveArrayElements(B, 1..2, A, 2..3);
  moveArrayElements(A, 0..0, A, 3..3);
  writeln(A, " ", B, " ", needsDestroy(int));  //> 4 2 3 4 3 4 false
  try { moveArrayElements(A, 0..1, A, 1..2); } catch e: IllegalArgumentError { writeln("overlap"); }  //> overlap
  try { moveArrayElements(A, B); } catch e: IllegalArgumentError { writeln("sizes"); }  //> sizes
`,
);

example(
  "c_str halts on a string that is on another locale",
  String.raw`
  use CTypes;
  const sent = "a";
  var kept = "b";
  on Locales[1] do writeln(strLen(sent.c_str()) + strLen(kept.localize().c_str()));  //> 2
  on Locales[1] do kept.c_str();  //> LINE: error: halt reached - Cannot call .c_str() on a remote string
`,
);
