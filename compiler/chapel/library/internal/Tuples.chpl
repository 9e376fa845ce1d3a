// Iterating over homogeneous tuples. The resolver unrolls loops over the others.

inline iter _tuple.these() ref {
  for i in 0..<this.size do yield this(i);
}

inline iter _tuple.these(param tag: iterKind) where tag == iterKind.leader {
  for followThis in (0..<this.size).these(tag=iterKind.leader) do yield followThis;
}

inline iter _tuple.these(param tag: iterKind, followThis) ref where tag == iterKind.follower {
  for i in followThis(0) do yield this(i);
}

proc _tuple.indices do return 0..<this.size;

proc min(type t: _tuple) {
  var least: t;
  for param i in 0..<least.size do least(i) = min(least(i).type);
  return least;
}

proc max(type t: _tuple) {
  var greatest: t;
  for param i in 0..<greatest.size do greatest(i) = max(greatest(i).type);
  return greatest;
}
