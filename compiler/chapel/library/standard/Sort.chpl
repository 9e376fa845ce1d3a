// Sorting. Every sort is a stable merge sort on the calling task.

// Comparators that are instantiated from here see it, and some rely on that.
private use Reflection;

extern proc chpl_exchange(storage, a: int, b: int);
extern proc chpl_sortScalars(storage, count: int);

interface keyComparator {}

interface keyPartComparator {}

interface relativeComparator {}

enum keyPartStatus { pre = -1, returned = 0, post = 1 }

inline proc chpl_naturalOrder(const a, const b): int do return if a < b then -1 else if b < a then 1 else 0;

record defaultComparator {
  inline proc compare(const a, const b): int do return chpl_naturalOrder(a, b);

  inline proc keyPart(elt: integral, i: int) do return (chpl_partStatus(i < 1), elt);

  // The bits, changed so that unsigned order is that of the reals.
  inline proc keyPart(elt: real(?w), i: int) {
    const bits = elt.transmute(uint(w)), sign = 1: uint(w) << (w - 1);
    return (chpl_partStatus(i < 1), if bits & sign != 0 then ~bits else bits | sign);
  }

  inline proc keyPart(elt: imag(?w), i: int) do return keyPart(elt: real(w), i);

  inline proc keyPart(elt: _tuple, i: int) where isHomogeneousTuple(elt) && chpl_isOnePart(elt(0).type) {
    return (chpl_partStatus(i < elt.size), keyPart(elt(if i < elt.size then i else 0), 0)(1));
  }

  inline proc keyPart(elt, i: int) where elt.type == string || elt.type == bytes {
    return (chpl_partStatus(i < elt.numBytes), if i < elt.numBytes then elt.byte(i) else 0: uint(8));
  }
}

inline proc chpl_partStatus(exists: bool) do return if exists then keyPartStatus.returned else keyPartStatus.pre;

proc chpl_isOnePart(type t) param do return isIntegralType(t) || isRealType(t) || isImagType(t);

record reverseComparator {
  var comparator;

  proc init() {
    this.comparator = new defaultComparator();
  }

  proc init(in comparator) {
    this.comparator = comparator;
  }

  proc compare(const a, const b) do return chpl_compare(b, a, comparator);
}

// Negative when `a` comes first, and positive when `b` does.
inline proc chpl_compare(const a, const b, const comparator) {
  if __primitive("resolves", comparator.key(a)) {
    return chpl_naturalOrder(comparator.key(a), comparator.key(b));
  } else if __primitive("resolves", comparator.compare(a, b)) {
    return comparator.compare(a, b);
  } else if __primitive("resolves", comparator.keyPart(a, 0)) {
    return chpl_compareParts(a, b, comparator);
  } else {
    // A method that is there and does not resolve has an error of its own, which says more.
    if __primitive("declares method", comparator.type, "key") then comparator.key(a);
    else if __primitive("declares method", comparator.type, "compare") then comparator.compare(a, b);
    else if __primitive("declares method", comparator.type, "keyPart") then comparator.keyPart(a, 0);
    compilerError("The comparator ", comparator.type: string, " requires a 'key(a)', 'compare(a, b)', or ",
                  "'keyPart(a, i)' method for element type ", a.type: string);
  }
}

proc chpl_compareParts(const a, const b, const comparator): int {
  var i = 0;
  while true {
    const (statusA, partA) = comparator.keyPart(a, i), (statusB, partB) = comparator.keyPart(b, i);
    if statusA: int != 0 || statusB: int != 0 then return statusA: int - statusB: int;
    if partA != partB then return if partA < partB then -1 else 1;
    i += 1;
  }
  return 0;
}

// Merges the runs `low..<middle` and `middle..<high`. Elements move, and are neither copied nor assigned.
proc chpl_merge(items, spare, low: int, middle: int, high: int, const comparator) {
  for i in low..<middle do chpl_initialize(spare[i], __primitive("take", items[i]));
  var left = low, right = middle, next = low;
  while left < middle {
    if right < high && chpl_compare(items[right], spare[left], comparator) < 0 {
      chpl_initialize(items[next], __primitive("take", items[right]));
      right += 1;
    } else {
      chpl_initialize(items[next], __primitive("take", spare[left]));
      left += 1;
    }
    next += 1;
  }
}

proc chpl_sortStorage(items, type eltType, count: int, const comparator) {
  if comparator.type == defaultComparator && __primitive("is scalar", eltType) && !isRecordType(eltType) {
    chpl_sortScalars(items, count);
  } else {
    const spare = chpl_allocate(eltType, count);
    var width = 1;
    while width < count {
      var low = 0;
      while low + width < count {
        chpl_merge(items, spare, low, low + width, min(low + 2 * width, count), comparator);
        low += 2 * width;
      }
      width *= 2;
    }
  }
}

proc chpl_sortedCopy(const ref iterable, const comparator) {
  var copy = new List.list(__primitive("yield type", iterable));
  for x in iterable do copy.pushBack(x);
  chpl_sortStorage(copy._items, copy.eltType, copy.size, comparator);
  return copy;
}

proc sort(ref x: [], comparator: record = new defaultComparator(), param stable: bool = false) {
  if !x.domain.isRectangular() || x.rank != 1 then
    compilerError("sort() is currently only supported for 1D rectangular arrays");
  const size = x.size, items = chpl_allocate(x.eltType, size), ascending = x.dim(0).stride > 0;
  var position = 0;
  for element in x {
    chpl_initialize(items[position], chpl_moveOut(element));
    position += 1;
  }
  chpl_sortStorage(items, x.eltType, size, comparator);
  for element in x {
    position -= 1;
    chpl_moveInto(element, __primitive("take", items[if ascending then size - 1 - position else position]));
  }
}

proc sort(ref x: [], comparator: record, region: range(?), param stable: bool = false) do sort(x[region], comparator);

proc sort(ref x: List.list(?), comparator: record = new defaultComparator(), param stable: bool = false) {
  x._lock.enter();
  chpl_sortStorage(x._items, x.eltType, x._size, comparator);
  // The race detector sees this as a change to the list.
  x._size = x._size;
  x._lock.leave();
}

proc isSorted(const ref x: [], comparator: record = new defaultComparator()): bool {
  const step = abs(x.dim(0).stride): x.idxType, low = x.domain.low;
  for i in x.domain do if i > low && chpl_compare(x[i - step], x[i], comparator) > 0 then return false;
  return true;
}

proc isSorted(const ref x: List.list(?), comparator: record = new defaultComparator()): bool {
  for i in 1..<x.size do if chpl_compare(x[i - 1], x[i], comparator) > 0 then return false;
  return true;
}

iter sorted(const ref x, comparator: record = new defaultComparator()) {
  const copy = chpl_sortedCopy(x, comparator);
  for element in copy do yield element;
}

@chpl.renamed("defaultComparator")
type DefaultComparator = defaultComparator;

@chpl.renamed("reverseComparator")
type ReverseComparator = reverseComparator;

@deprecated("A comparator is a value since Chapel 2.2, such as 'new reverseComparator()'")
proc sort(ref x, type comparator) do sort(x, new comparator());

@deprecated("A comparator is a value since Chapel 2.2, such as 'new reverseComparator()'")
proc isSorted(const ref x, type comparator): bool do return isSorted(x, new comparator());

@deprecated("A comparator is a value since Chapel 2.2, such as 'new reverseComparator()'")
iter sorted(const ref x, type comparator) {
  for element in sorted(x, new comparator()) do yield element;
}

// Chapel does not document these. Applications call them for their speed, and each sorts as `sort` does.
module TwoArrayRadixSort {
  proc twoArrayRadixSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module TwoArrayDistributedRadixSort {
  proc twoArrayDistributedRadixSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module TwoArraySampleSort {
  proc twoArraySampleSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module MSBRadixSort {
  proc msbRadixSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module QuickSort {
  proc quickSort(ref Data: [], minlen = 16, comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module MergeSort {
  proc mergeSort(ref Data: [], minlen = 16, comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module TimSort {
  proc timSort(ref Data: [], blockSize = 16, comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module HeapSort {
  proc heapSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module ShellSort {
  proc shellSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}

module InsertionSort {
  proc insertionSort(ref Data: [], comparator: record = new defaultComparator()) do sort(Data, comparator);
}
