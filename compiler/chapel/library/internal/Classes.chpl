// Deleting objects, and the methods of `owned`, `shared` and `borrowed`. An object counts its own owners.

extern proc chpl_addOwner(object);
extern proc chpl_dropOwner(object): bool;
extern proc chpl_isDeleted(object): bool;
extern proc chpl_markDeleted(object);

proc chpl_destroy(object) {
  if chpl_isDeleted(object) then chpl_halt("attempt to delete an object that has been deleted");
  __primitive("deinit object", object);
  chpl_markDeleted(object);
  chpl_untrack(object);
}

proc chpl_retain(object) {
  if object != nil then chpl_addOwner(object);
}

proc chpl_release(object) {
  if object != nil && chpl_dropOwner(object) then chpl_destroy(object);
}

inline proc chpl_delete(const object) {
  if isArrayValue(object) || isTupleValue(object) {
    for each in object do chpl_delete(each);
  } else if object.type != _nilType {
    if !isClassValue(object) then compilerError("'delete' is not allowed on a '", object.type: string, "'");
    if !isUnmanagedClassValue(object) then compilerError("'delete' can only be applied to unmanaged classes");
    if object != nil then chpl_destroy(object);
  }
}

proc chpl_failCast(object, param to: string) throws {
  if object == nil then throw new NilClassError();
  throw new ClassCastError("cannot cast class to type - runtime types not compatible");
}

inline proc chpl_class_borrow(const object) do return __primitive("reinterpret", object, object.type: borrowed);

inline proc chpl_class_get(const object) do return __primitive("reinterpret", object, object.type: unmanaged);

proc chpl_class_adopt(type manager, in object) {
  if isOwnedClassValue(object) || isSharedClassValue(object) {
    chpl_retain(object: unmanaged);
  } else if !isUnmanagedClassValue(object) {
    compilerError("cannot adopt a '", object.type: string, "'");
  }
  if __primitive("management", manager) == "owned" then
    return __primitive("take", __primitive("reinterpret", object, object.type: owned));
  else return __primitive("take", __primitive("reinterpret", object, object.type: shared));
}

@chpl.renamed("adopt")
proc chpl_class_create(type manager, in object) do return chpl_class_adopt(manager, object);

proc chpl_class_release(type manager, ref object: owned) do return chpl_giveUp(object);

proc chpl_giveUp(ref object) {
  const released = __primitive("reinterpret", object, object.type: unmanaged);
  chpl_initialize(object, __primitive("take", __primitive("reinterpret", nil, object.type)));
  return released;
}

@deprecated("'x.release()' is from Chapel 1.x; Chapel 2 says 'owned.release(x)'")
proc chpl_class_release(ref object: owned) do return chpl_giveUp(object);

@deprecated("'x.clear()' is from Chapel 1.x; Chapel 2 says 'x = nil'")
proc chpl_class_clear(ref object) do chpl_release(chpl_giveUp(object));

@deprecated("'x.retain(y)' is from Chapel 1.x; Chapel 2 says 'x = owned.adopt(y)'")
proc chpl_class_retain(ref object, other) {
  chpl_release(chpl_giveUp(object));
  chpl_initialize(object, __primitive("take", __primitive("reinterpret", other, object.type)));
}

proc _to_unmanaged(type t) type do return t: unmanaged;

inline proc _to_unmanaged(const object) do return chpl_class_get(object);

proc _to_borrowed(type t) type do return t: borrowed;

inline proc _to_borrowed(const object) do return chpl_class_borrow(object);
