// Methods that chain the operations on what an iterator yields.

iter _iteratorRecord.map(fn) {
  for x in this do yield fn(x);
}

iter _iteratorRecord.filter(fn) {
  for x in this do if fn(x) then yield x;
}

proc _iteratorRecord.consume(fn) {
  for x in this do fn(x);
}
