// Searching a one-dimensional array. Each gives whether the value is there, and its index or where it would be.

use Sort;

proc search(const ref Data: [?Dom], const val, comparator: record = new defaultComparator(), lo = Dom.low,
            hi = Dom.high,
            sorted = false) {
  return if sorted then binarySearch(Data, val, comparator, lo, hi) else linearSearch(Data, val, comparator, lo, hi);
}

proc linearSearch(const ref Data: [?Dom], const val, comparator: record = new defaultComparator(), lo = Dom.low,
                  hi = Dom.high) {
  const step = abs(Dom.stride): Dom.idxType;
  for i in lo..hi by step do if chpl_compare(Data[i], val, comparator) == 0 then return (true, i);
  return (false, Dom.high + step);
}

proc binarySearch(const ref Data: [?Dom], const val, comparator: record = new defaultComparator(), in lo = Dom.low,
                  in hi = Dom.high) {
  const step = abs(Dom.stride): Dom.idxType;
  while lo <= hi {
    const middle = lo + (hi - lo) / step / 2 * step, order = chpl_compare(val, Data[middle], comparator);
    if order == 0 then return (true, middle);
    if order > 0 then lo = middle + step;
    else if middle == lo then break;
    else hi = middle - step;
  }
  return (false, lo);
}
