// What kind of type a type is. Each question can be asked of a type, of a value, or of either.

proc isBoolType(type t) param do return __primitive("kind", t) == "bool";
proc isBoolValue(const e) param do return isBoolType(e.type);
proc isBool(type t) param do return isBoolType(t);
proc isBool(const e) param do return isBoolType(e.type);

proc isIntType(type t) param do return __primitive("kind", t) == "int";
proc isIntValue(const e) param do return isIntType(e.type);
proc isInt(type t) param do return isIntType(t);
proc isInt(const e) param do return isIntType(e.type);

proc isUintType(type t) param do return __primitive("kind", t) == "uint";
proc isUintValue(const e) param do return isUintType(e.type);
proc isUint(type t) param do return isUintType(t);
proc isUint(const e) param do return isUintType(e.type);

proc isRealType(type t) param do return __primitive("kind", t) == "real";
proc isRealValue(const e) param do return isRealType(e.type);
proc isReal(type t) param do return isRealType(t);
proc isReal(const e) param do return isRealType(e.type);

proc isImagType(type t) param do return __primitive("kind", t) == "imag";
proc isImagValue(const e) param do return isImagType(e.type);
proc isImag(type t) param do return isImagType(t);
proc isImag(const e) param do return isImagType(e.type);

proc isComplexType(type t) param do return __primitive("kind", t) == "complex";
proc isComplexValue(const e) param do return isComplexType(e.type);
proc isComplex(type t) param do return isComplexType(t);
proc isComplex(const e) param do return isComplexType(e.type);

proc isStringType(type t) param do return __primitive("kind", t) == "string";
proc isStringValue(const e) param do return isStringType(e.type);
proc isString(type t) param do return isStringType(t);
proc isString(const e) param do return isStringType(e.type);

proc isBytesType(type t) param do return __primitive("kind", t) == "bytes";
proc isBytesValue(const e) param do return isBytesType(e.type);
proc isBytes(type t) param do return isBytesType(t);
proc isBytes(const e) param do return isBytesType(e.type);

proc isEnumType(type t) param do return __primitive("kind", t) == "enum";
proc isEnumValue(const e) param do return isEnumType(e.type);
proc isEnum(type t) param do return isEnumType(t);
proc isEnum(const e) param do return isEnumType(e.type);

proc isTupleType(type t) param do return __primitive("kind", t) == "tuple";
proc isTupleValue(const e) param do return isTupleType(e.type);
proc isTuple(type t) param do return isTupleType(t);
proc isTuple(const e) param do return isTupleType(e.type);

proc isClassType(type t) param do return __primitive("kind", t) == "class";
proc isClassValue(const e) param do return isClassType(e.type);
proc isClass(type t) param do return isClassType(t);
proc isClass(const e) param do return isClassType(e.type);

proc isRecordType(type t) param {
  return __primitive("kind", t) == "record" && !isRangeType(t) && !isSyncType(t) && !isAtomicType(t);
}
proc isRecordValue(const e) param do return isRecordType(e.type);
proc isRecord(type t) param do return isRecordType(t);
proc isRecord(const e) param do return isRecordType(e.type);

proc isUnionType(type t) param do return __primitive("kind", t) == "union";
proc isUnionValue(const e) param do return isUnionType(e.type);
proc isUnion(type t) param do return isUnionType(t);
proc isUnion(const e) param do return isUnionType(e.type);

proc isArrayType(type t) param do return __primitive("kind", t) == "array";
proc isArrayValue(const e) param do return isArrayType(e.type);
proc isArray(type t) param do return isArrayType(t);
proc isArray(const e) param do return isArrayType(e.type);

proc isDomainType(type t) param do return __primitive("kind", t) == "domain";
proc isDomainValue(const e) param do return isDomainType(e.type);
proc isDomain(type t) param do return isDomainType(t);
proc isDomain(const e) param do return isDomainType(e.type);

proc isNothingType(type t) param do return __primitive("kind", t) == "nothing";
proc isNothingValue(const e) param do return isNothingType(e.type);
proc isNothing(type t) param do return isNothingType(t);
proc isNothing(const e) param do return isNothingType(e.type);

proc isVoidType(type t) param do return __primitive("kind", t) == "void";
proc isVoidValue(const e) param do return isVoidType(e.type);
proc isVoid(type t) param do return isVoidType(t);
proc isVoid(const e) param do return isVoidType(e.type);

proc isProcedureType(type t) param do return __primitive("kind", t) == "procedure";
proc isProcedureValue(const e) param do return isProcedureType(e.type);
proc isProcedure(type t) param do return isProcedureType(t);
proc isProcedure(const e) param do return isProcedureType(e.type);

proc isIntegralType(type t) param do return isIntType(t) || isUintType(t);
proc isIntegralValue(const e) param do return isIntegralType(e.type);
proc isIntegral(type t) param do return isIntegralType(t);
proc isIntegral(const e) param do return isIntegralType(e.type);

proc isNumericType(type t) param do return isIntegralType(t) || isRealType(t) || isImagType(t) || isComplexType(t);
proc isNumericValue(const e) param do return isNumericType(e.type);
proc isNumeric(type t) param do return isNumericType(t);
proc isNumeric(const e) param do return isNumericType(e.type);

proc isPrimitiveType(type t) param {
  return isNumericType(t) || isBoolType(t) || isStringType(t) || isBytesType(t) || isNothingType(t) || isVoidType(t);
}
proc isPrimitiveValue(const e) param do return isPrimitiveType(e.type);
proc isPrimitive(type t) param do return isPrimitiveType(t);
proc isPrimitive(const e) param do return isPrimitiveType(e.type);

proc isHomogeneousTupleType(type t) param do return __primitive("is homogeneous", t);
proc isHomogeneousTupleValue(const e) param do return isHomogeneousTupleType(e.type);
proc isHomogeneousTuple(type t) param do return isHomogeneousTupleType(t);
proc isHomogeneousTuple(const e) param do return isHomogeneousTupleType(e.type);

proc isAbstractEnumType(type t) param do return isEnumType(t) && !__primitive("enum has integer", t, t.size - 1);
proc isAbstractEnumValue(const e) param do return isAbstractEnumType(e.type);
proc isAbstractEnum(type t) param do return isAbstractEnumType(t);
proc isAbstractEnum(const e) param do return isAbstractEnumType(e.type);

proc isRangeType(type t) param do return __primitive("is library type", t, "range");
proc isRangeValue(const e) param do return isRangeType(e.type);
proc isRange(type t) param do return isRangeType(t);
proc isRange(const e) param do return isRangeType(e.type);

proc isSyncType(type t) param do return __primitive("is library type", t, "chpl_sync");
proc isSyncValue(const e) param do return isSyncType(e.type);
proc isSync(type t) param do return isSyncType(t);
proc isSync(const e) param do return isSyncType(e.type);

proc isSingleType(type t) param do return __primitive("is library type", t, "chpl_single");
proc isSingleValue(const e) param do return isSingleType(e.type);
proc isSingle(type t) param do return isSingleType(t);
proc isSingle(const e) param do return isSingleType(e.type);

proc isAtomicType(type t) param do return __primitive("is library type", t, "chpl_atomic");
proc isAtomicValue(const e) param do return isAtomicType(e.type);
proc isAtomic(type t) param do return isAtomicType(t);
proc isAtomic(const e) param do return isAtomicType(e.type);

proc isOwnedClassType(type t) param do return isClassType(t) && __primitive("management", t) == "owned";
proc isOwnedClassValue(const e) param do return isOwnedClassType(e.type);
proc isOwnedClass(type t) param do return isOwnedClassType(t);
proc isOwnedClass(const e) param do return isOwnedClassType(e.type);

proc isSharedClassType(type t) param do return isClassType(t) && __primitive("management", t) == "shared";
proc isSharedClassValue(const e) param do return isSharedClassType(e.type);
proc isSharedClass(type t) param do return isSharedClassType(t);
proc isSharedClass(const e) param do return isSharedClassType(e.type);

proc isUnmanagedClassType(type t) param do return isClassType(t) && __primitive("management", t) == "unmanaged";
proc isUnmanagedClassValue(const e) param do return isUnmanagedClassType(e.type);
proc isUnmanagedClass(type t) param do return isUnmanagedClassType(t);
proc isUnmanagedClass(const e) param do return isUnmanagedClassType(e.type);

proc isBorrowedClassType(type t) param do return isClassType(t) && __primitive("management", t) == "borrowed";
proc isBorrowedClassValue(const e) param do return isBorrowedClassType(e.type);
proc isBorrowedClass(type t) param do return isBorrowedClassType(t);
proc isBorrowedClass(const e) param do return isBorrowedClassType(e.type);

proc isNilableClassType(type t) param do return isClassType(t) && __primitive("is nilable", t);
proc isNilableClassValue(const e) param do return isNilableClassType(e.type);
proc isNilableClass(type t) param do return isNilableClassType(t);
proc isNilableClass(const e) param do return isNilableClassType(e.type);

proc isNonNilableClassType(type t) param do return isClassType(t) && !__primitive("is nilable", t);
proc isNonNilableClassValue(const e) param do return isNonNilableClassType(e.type);
proc isNonNilableClass(type t) param do return isNonNilableClassType(t);
proc isNonNilableClass(const e) param do return isNonNilableClassType(e.type);

proc isPODType(type t) param do return __primitive("is plain data", t);
proc isPODValue(const e) param do return isPODType(e.type);
proc isPOD(type t) param do return isPODType(t);
proc isPOD(const e) param do return isPODType(e.type);
