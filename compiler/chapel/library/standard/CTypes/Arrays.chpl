// `c_array`: a fixed number of elements that are copied with their variable.

extern proc chpl_newRow(type t, size: int, blank): chpl_storage(t);
extern proc chpl_cloneRow(row): row.type;
extern proc chpl_assignRow(to, from);
extern proc chpl_seatRecord(const ref element, row, offset: int);
extern proc chpl_rowIndex(i, size: int): int;
extern proc chpl_pointerToElements(row, type t): c_ptr(t);

proc chpl_copiesInBulk(type t) param do return chpl_isPlain(t) || chpl_isPointer(t);

record c_array {
  type eltType;
  param size;
  const _row: chpl_storage(eltType);

  proc init(type eltType, param size) {
    if !isIntegralValue(size) || size < 1 then compilerError("c_array must have positive size");
    this.eltType = eltType;
    this.size = size;
    if chpl_copiesInBulk(eltType) {
      var blank: eltType;
      _row = chpl_newRow(eltType, size: int, blank);
    } else {
      _row = chpl_allocate(eltType, size: int);
    }
    init this;
    if !chpl_copiesInBulk(eltType) then for i in 0..<size: int do chpl_fill(i, chpl_default(eltType));
  }

  proc init=(const ref other: c_array) {
    this.eltType = other.eltType;
    this.size = other.size;
    _row = if chpl_copiesInBulk(eltType) then chpl_cloneRow(other._row) else chpl_allocate(eltType, size: int);
    init this;
    if !chpl_copiesInBulk(eltType) then for i in 0..<size: int do chpl_fill(i, other._row[i]);
  }

  inline proc chpl_fill(i: int, in value: eltType) {
    chpl_initialize(_row[i], value);
    if !__primitive("is scalar", eltType) then chpl_seatRecord(_row[i], _row, i);
  }

  proc deinit() where __primitive("needs deinit", eltType) {
    for i in 0..<size: int do __primitive("deinit", _row[i]);
  }

  inline proc ref this(i: integral) ref do return _row[chpl_rowIndex(i, size: int)];

  @chpl.byRef
  inline proc const this(i: integral) const ref do return _row[chpl_rowIndex(i, size: int)];

  proc chpl_write(sink: chpl_sink) throws {
    for i in 0..<size: int {
      chpl_put(sink, if i == 0 then "[" else ", ");
      chpl_writeValue(sink, _row[i]);
    }
    chpl_put(sink, "]");
  }
}

inline operator c_array.=(ref lhs: c_array, const ref rhs: c_array) {
  if lhs.eltType != rhs.eltType then compilerError("element type mismatch in c_array assignment");
  if lhs.size != rhs.size then compilerError("size mismatch in c_array assignment");
  if chpl_copiesInBulk(lhs.eltType) then chpl_assignRow(lhs._row, rhs._row);
  else for i in 0..<lhs.size: int do lhs._row[i] = rhs._row[i];
}

inline operator c_array.:(const ref x: c_array, type t)
    where chpl_isPointer(t) && (t.eltType == x.eltType || t.eltType == void) {
  return __primitive("reinterpret", chpl_pointerToElements(x._row, x.eltType), t);
}
