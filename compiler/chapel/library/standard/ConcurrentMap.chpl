// A map that tasks share. It gives out copies, never references.

public use chpl_LockFree;
use Map;

class ConcurrentMap : chpl_Reclaiming {
  type keyType, valType;
  var _entries: map(keyType, valType);
  var _lock: chpl_lock(true);

  proc init(type keyType, type valType) {
    this.keyType = keyType;
    this.valType = valType;
  }

  proc add(key: keyType, val: valType, tok: borrowed TokenWrapper? = nil): bool throws {
    _lock.enter();
    defer _lock.leave();
    return _entries.add(key, val);
  }

  proc set(key: keyType, in val: valType, tok: borrowed TokenWrapper? = nil): bool throws {
    _lock.enter();
    defer _lock.leave();
    return _entries.replace(key, val);
  }

  proc addOrReplace(key: keyType, val: valType, tok: borrowed TokenWrapper? = nil) throws {
    _lock.enter();
    defer _lock.leave();
    _entries.addOrReplace(key, val);
  }

  // An absent key gets the default value first.
  proc update(key: keyType, updater, tok: borrowed TokenWrapper? = nil) throws {
    _lock.enter();
    defer _lock.leave();
    return updater(_entries[key]);
  }

  proc getValue(key: keyType, tok: borrowed TokenWrapper? = nil): (bool, valType) throws {
    _lock.enter();
    defer _lock.leave();
    return (_entries.contains(key), _entries.get(key, chpl_default(valType)));
  }

  proc contains(key: keyType, tok: borrowed TokenWrapper? = nil): bool throws do return getValue(key)(0);

  proc remove(key: keyType, tok: borrowed TokenWrapper? = nil): bool throws {
    _lock.enter();
    defer _lock.leave();
    return _entries.remove(key);
  }

  proc getAndRemove(key: keyType, tok: borrowed TokenWrapper? = nil) throws {
    _lock.enter();
    defer _lock.leave();
    return _entries.getAndRemove(key);
  }

  proc clearMap(tok: borrowed TokenWrapper? = nil) throws {
    _lock.enter();
    _entries.clear();
    _lock.leave();
  }

  proc extend(m: borrowed ConcurrentMap(keyType, valType)) throws {
    for (key, val) in m do addOrReplace(key, val);
  }

  proc toArray() {
    _lock.enter();
    defer _lock.leave();
    return _entries.toArray();
  }

  proc keysToArray() do return chpl_collect(for (key, _) in toArray() do key);

  proc valuesToArray() do return chpl_collect(for (_, val) in toArray() do val);

  iter these() do for entry in toArray() do yield entry;

  iter these(param tag: iterKind) where tag == iterKind.standalone do forall entry in toArray() do yield entry;

  iter items() do for entry in this do yield entry;

  iter items(param tag: iterKind) where tag == iterKind.standalone do forall entry in this do yield entry;

  iter keys() do for (key, _) in this do yield key;

  iter keys(param tag: iterKind) where tag == iterKind.standalone do forall (key, _) in this do yield key;

  iter values() do for (_, val) in this do yield val;

  iter values(param tag: iterKind) where tag == iterKind.standalone do forall (_, val) in this do yield val;

  proc chpl_write(sink: chpl_sink) throws {
    _lock.enter();
    defer _lock.leave();
    _entries.chpl_write(sink);
  }
}
