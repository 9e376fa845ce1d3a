// What Chapel's lock-free collections share. Here each has a lock and frees a removed element at once, so their tokens
// have nothing to guard.

class TokenWrapper {
  proc pin() {}

  proc unpin() {}

  proc tryReclaim() {}

  proc unregister() {}
}

class chpl_Reclaiming {
  proc getToken(): owned TokenWrapper do return new TokenWrapper();

  proc tryReclaim() {}
}

// Elements go in at the back, and come out at the back or the front.
class chpl_Pile : chpl_Reclaiming {
  type objType;
  var _elements: chpl_Ring(objType);
  var _lock: chpl_lock(true);

  proc objTypeOpt type do return if isClassType(objType) then objType? else objType;

  proc _isQueue: bool do return false;

  proc _put(in element: objType) {
    _lock.enter();
    _elements.pushBack(element);
    _lock.leave();
  }

  proc _take(): (bool, objTypeOpt) {
    _lock.enter();
    defer _lock.leave();
    if _elements.size == 0 then return (false, chpl_default(objTypeOpt));
    return (true, if _isQueue then _elements.popFront() else _elements.popBack());
  }

  iter drain(): objTypeOpt {
    while true {
      const (found, element) = _take();
      if !found then break;
      yield element;
    }
  }

  iter drain(param tag: iterKind): objTypeOpt where tag == iterKind.standalone {
    coforall 1..here.maxTaskPar do for element in drain() do yield element;
  }
}
