// Two tasks take two locks in opposite orders, between parallel loops.
config const n = 8;
var first, second: sync bool;
var Values: [1..n] int;

cobegin with (ref Values) {
  { forall i in 1..n / 2 do Values[i] = i; first.writeEF(true); second.writeEF(true); second.readFE(); first.readFE(); }
  on Locales[1] { second.writeEF(true); first.writeEF(true); first.readFE(); second.readFE(); }
}
writeln(+ reduce Values);
