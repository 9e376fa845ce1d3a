import { prints } from "../data/rules";

prints(
  "BigInteger has roots, factors, symbols and bit searches",
  `
  use BigInteger;
  var root, rest: bigint;
  rootRem(root, rest, 30: bigint, 3);
  writeln(root, " ", rest, " ", (-27: bigint).isPerfectPower(), " ", (12: bigint).isPerfectPower());  //> 3 3 true false
  writeln(removeFactor(rest, 48: bigint, 2: bigint), " ", rest);  //> 4 3
  writeln(jacobi(1001: bigint, 9907: bigint), " ", legendre(2: bigint, 7: bigint), " ", kronecker(3, 8: bigint));  //> -1 1 -1
  writeln((40: bigint).findNext1(4), " ", (7: bigint).findNext0(0));  //> 5 3`,
);

prints(
  "a forall spreads a reader's lines over the target locales",
  `
  use IO;
  var homes: [1..4] int;
  forall line in openStringReader("1\\n2\\n3\\n4\\n").lines(stripNewline = true, targetLocales = Locales) with (ref homes) do
    homes[line: int] = here.id;
  writeln(homes);  //> 0 0 1 1`,
  { locales: 2 },
);

prints(
  "Reflection tells which generic fields are bound",
  `
  use Reflection;
  record Pair { type first, second; }
  writeln(isFieldBound(Pair(int, ?), "first"), " ", isFieldBound(Pair(int, ?), 1));  //> true false`,
);

prints(
  "a locale's memory is given in any unit",
  `
  use MemDiagnostics;
  writeln(here.physicalMemory() == here.physicalMemory(MemUnits.MB) * 2 ** 20);  //> true`,
);

prints(
  "a task at a barrier is running, and one that waits for its children is not",
  `
  use Collectives;
  var gate = new barrier(3);
  coforall 1..3 { gate.barrier(); write(here.runningTasks()); gate.barrier(); }
  writeln();  //> 333`,
);
