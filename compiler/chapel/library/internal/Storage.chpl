// Growing the storage of a container, and moving values in and out of places.

extern proc chpl_growStorage(storage, capacity: int);
extern proc chpl_shallowCopy(const ref source, type t): t;
extern proc chpl_copyFields(const ref target, const ref source);

// A reference to a record is the record itself, so a move through one must move its fields.
inline proc chpl_moveOut(const ref place) {
  if __primitive("is scalar", place.type) then return __primitive("take", place);
  else return chpl_shallowCopy(place, place.type);
}

inline proc chpl_moveInto(ref place, in value) {
  if __primitive("is scalar", place.type) {
    chpl_initialize(place, value);
  } else {
    const moved = chpl_allocate(place.type, 1);
    chpl_initialize(moved[0], value);
    chpl_copyFields(place, moved[0]);
  }
}

// Makes room for an element at `offset`.
inline proc chpl_reserve(storage, offset: int) {
  if offset >= storage.size then chpl_growStorage(storage, 2 * offset + 4);
}
