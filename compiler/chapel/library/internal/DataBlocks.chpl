// `_ddata`: the block of elements under Chapel's own arrays, on which programs build containers. Unlike a C pointer, it
// can be used from any locale.

class chpl_DataBlock {
  type eltType;
  const elements: chpl_storage(eltType);
  var isFreed: bool;
}

record _ddata {
  type eltType;
  var _block: unmanaged chpl_DataBlock(eltType)?;

  proc init(type eltType) {
    this.eltType = eltType;
  }

  proc init=(other: _ddata) {
    this.eltType = other.eltType;
    this._block = other._block;
  }

  proc init=(other: _nilType) {
    this.eltType = this.type.eltType;
  }

  // Chapel checks none of this.
  inline proc this(i: integral) ref {
    if _block == nil || _block!.isFreed then chpl_halt("attempt to use a _ddata that is nil or has been freed");
    if i < 0 || i >= _block!.elements.size then halt("index ", i, " is outside a _ddata of size ", _block!.elements.size);
    return _block!.elements[i: int];
  }

  proc chpl_test() do return _block != nil;

  proc chpl_home() do return if _block == nil then here.id else _block!.locale.id;
}

operator =(ref a: _ddata, b: _nilType) {
  a._block = nil;
}

operator ==(a: _ddata, b: _nilType) do return a._block == nil;

operator !=(a: _ddata, b: _nilType) do return a._block != nil;

proc _ddata_allocate(type eltType, size: integral) {
  var made: _ddata(eltType);
  made._block = new unmanaged chpl_DataBlock(eltType, chpl_allocate(eltType, size: int));
  for i in 0..<size: int do chpl_initialize(made._block!.elements[i], chpl_default(eltType));
  return made;
}

// As in Chapel, the elements are not deinitialized.
proc _ddata_free(data: _ddata, size: integral) {
  if data._block == nil then return;
  if data._block!.isFreed then chpl_halt("attempt to free a _ddata that has been freed");
  data._block!.isFreed = true;
}
