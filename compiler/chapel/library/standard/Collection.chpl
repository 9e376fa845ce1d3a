// The base of parallel-safe collections. From adding, removing, counting and iterating it derives the rest.

class CollectionImpl {
  type eltType;

  proc init(type eltType) {
    this.eltType = eltType;
  }

  proc add(elt: eltType): bool {
    halt("this collection does not override 'add'");
  }

  proc remove(): (bool, eltType) {
    halt("this collection does not override 'remove'");
  }

  proc getSize(): int {
    halt("this collection does not override 'getSize'");
  }

  iter these(): eltType {
    halt("this collection does not override 'these'");
  }

  // Stops at the first element that is refused.
  proc addBulk(elts): int {
    var added = 0;
    for elt in elts {
      if !add(elt) then return added;
      added += 1;
    }
    return added;
  }

  proc removeBulk(nElts: int) do return chpl_collect(chpl_removeUpTo(nElts));

  iter chpl_removeUpTo(most: int): eltType {
    for 1..most {
      const (found, elt) = remove();
      if !found then return;
      yield elt;
    }
  }

  proc contains(elt: eltType): bool {
    for each in these() do if each == elt then return true;
    return false;
  }

  proc clear() {
    while remove()(0) {}
  }

  proc isEmpty(): bool do return getSize() == 0;

  proc size: int do return getSize();
}

inline operator +=(c: borrowed CollectionImpl(?eltType), elt: eltType) do c.add(elt);
