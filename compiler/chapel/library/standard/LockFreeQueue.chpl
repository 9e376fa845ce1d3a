// A queue that tasks share.

public use chpl_LockFree;

class LockFreeQueue : chpl_Pile(?) {
  proc init(type objType) do super.init(objType);

  override proc _isQueue: bool do return true;

  proc enqueue(in newObj: objType, tok: borrowed TokenWrapper? = nil) do _put(newObj);

  proc dequeue(tok: borrowed TokenWrapper? = nil) do return _take();
}
