// Questions about types and calls, which are answered at compile time.

proc getNumFields(type t) param: int do return __primitive("field count", t);

proc getFieldName(type t, param idx: int) param: string do return __primitive("field name", t, idx);

proc getFieldIndex(type t, param name: string) param: int {
  for param i in 0..<getNumFields(t) do if getFieldName(t, i) == name then return i;
  return -1;
}

proc hasField(type t, param name: string) param: bool do return getFieldIndex(t, name) >= 0;

proc chpl_fieldKind(type t, param idx: int) param do return __primitive("field kind", t, idx);

proc chpl_fieldIndex(type t, param name: string) param {
  if !hasField(t, name) then compilerError("field ", name, " not found in ", t: string);
  return getFieldIndex(t, name);
}

proc getField(const ref obj: ?t, param idx: int) param where chpl_fieldKind(t, idx) == "param" {
  return __primitive("field", obj, idx);
}

proc getField(const ref obj: ?t, param idx: int) type where chpl_fieldKind(t, idx) == "type" {
  return __primitive("field", obj, idx);
}

inline proc getField(const ref obj, param idx: int) const ref do return __primitive("field", obj, idx);

proc getField(const ref obj: ?t, param name: string) param
    where chpl_fieldKind(t, chpl_fieldIndex(t, name)) == "param" {
  return getField(obj, getFieldIndex(t, name));
}

proc getField(const ref obj: ?t, param name: string) type where chpl_fieldKind(t, chpl_fieldIndex(t, name)) == "type" {
  return getField(obj, getFieldIndex(t, name));
}

inline proc getField(const ref obj: ?t, param name: string) const ref {
  return __primitive("field", obj, chpl_fieldIndex(t, name));
}

inline proc getFieldRef(const ref x, param i: int) ref do return __primitive("field", x, i);

inline proc getFieldRef(const ref x: ?t, param s: string) ref do return __primitive("field", x, chpl_fieldIndex(t, s));

proc isFieldBound(type t, param idx: int) param: bool do return __primitive("is bound", t, idx);

proc isFieldBound(type t, param name: string) param: bool do return isFieldBound(t, chpl_fieldIndex(t, name));

proc canResolve(param fname: string) param: bool do return __primitive("resolves call", fname);

proc canResolve(param fname: string, args...) param: bool do return __primitive("resolves call", fname, (...args));

proc canResolveMethod(obj, param fname: string) param: bool do return __primitive("resolves method", obj, fname);

proc canResolveMethod(obj, param fname: string, args...) param: bool {
  return __primitive("resolves method", obj, fname, (...args));
}

proc canResolveTypeMethod(type t, param fname: string) param: bool do return __primitive("resolves method", t, fname);

proc canResolveTypeMethod(type t, param fname: string, args...) param: bool {
  return __primitive("resolves method", t, fname, (...args));
}

@chpl.site("line")
proc getLineNumber() param: int {}

@chpl.site("file")
proc getFileName() param: string {}

@chpl.site("routine")
proc getRoutineName() param: string {}

@chpl.site("module")
proc getModuleName() param: string {}

@chpl.renamed("getNumFields")
proc numFields(type t) param do return getNumFields(t);
