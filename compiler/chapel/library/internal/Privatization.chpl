// Privatization: every locale has its own copy of an object, which it finds by a number without communication.

extern proc chpl_newPid(): int;
extern proc chpl_setPrivatizedCopy(pid: int, object);
extern proc chpl_privatizedCopy(type objectType, pid: int): objectType;

param nullPid = -1;

param _privatization = true;

inline proc chpl_getPrivatizedCopy(type objectType, objectPid: int): objectType {
  if __primitive("management", objectType) == "owned" || __primitive("management", objectType) == "shared" then
    compilerError("a privatized copy is 'unmanaged' or 'borrowed'");
  return chpl_privatizedCopy(objectType, objectPid);
}

proc chpl_clearPrivatizedClass(pid: int) do chpl_setPrivatizedCopy(pid, nil);

// `value` is the copy of this locale. Each other locale makes its own, and every copy learns the `pid`.
proc _newPrivatizedClass(value): int {
  const pid = chpl_newPid(), original = _to_unmanaged(value), data = value.dsiGetPrivatizeData(), origin = here;
  chpl_setPrivatizedCopy(pid, original);
  coforall loc in Locales do if loc != origin then on loc {
    const copy = original.dsiPrivatize(data);
    chpl_setPrivatizedCopy(pid, copy);
    copy.pid = pid;
  }
  original.pid = pid;
  return pid;
}

// Brings the other locales' copies up to date with this one.
proc _reprivatize(value) {
  const pid = value.pid, original = _to_unmanaged(value), data = value.dsiGetReprivatizeData(), origin = here;
  coforall loc in Locales do if loc != origin then on loc {
    chpl_getPrivatizedCopy(original.type, pid).dsiReprivatize(original, data);
  }
}

// Deletes every copy but `original`.
proc _freePrivatizedClass(pid: int, original: borrowed RootClass) {
  if pid == nullPid then return;
  coforall loc in Locales do on loc {
    const copy = chpl_getPrivatizedCopy(unmanaged RootClass, pid);
    if copy != original then delete copy;
    chpl_clearPrivatizedClass(pid);
  }
}
