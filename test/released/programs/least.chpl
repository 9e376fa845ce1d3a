// In one order of the tasks, the value is the least of its type.
var value: atomic int;
cobegin {
  { value.write(min(int)); value.write(-1); }
  writeln(abs(value.read()));
}
