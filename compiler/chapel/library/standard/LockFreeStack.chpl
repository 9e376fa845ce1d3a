// A stack that tasks share.

public use chpl_LockFree;

class LockFreeStack : chpl_Pile(?) {
  proc init(type objType) do super.init(objType);

  proc push(in newObj: objType, tok: borrowed TokenWrapper? = nil) do _put(newObj);

  proc pop(tok: borrowed TokenWrapper? = nil) do return _take();
}
