// `distBag`: a pool for depth-first search, with a segment for each task of each locale. A task adds and removes at its
// segment's back. Others steal from the front, but only what the owner has shared since they asked.

public use Collection;
use Random;

config const distributedBagInitialSegmentCap = 1024;
config const distributedBagMaxSegmentCap = 1024 * 1024;
config const distributedBagWorkStealingMinElts = 1;

enum VictimPolicy { RAND, RING }

class chpl_BagSegment {
  type eltType;
  var elements: chpl_Ring(eltType);
  var sharedCount: int;
  var isAsked: bool;
  var lock: chpl_lock(true);
  // Written outside the lock, so that two tasks with one `taskId` race, as they do in Chapel.
  var ownerCalls: int;
  var dice = new randomStream(int);

  proc enterAsOwner() {
    ownerCalls += 1;
    lock.enter();
  }

  proc leaveAsOwner() {
    sharedCount = min(sharedCount, elements.size);
    if isAsked && elements.size - sharedCount > 1 {
      sharedCount += (elements.size - sharedCount + 1) / 2;
      isAsked = false;
    }
    lock.leave();
  }

  proc add(const ref elt: eltType): bool {
    enterAsOwner();
    defer leaveAsOwner();
    if elements.size >= distributedBagMaxSegmentCap then return false;
    elements.pushBack(elt);
    return true;
  }

  proc remove(ref elt: eltType): bool {
    enterAsOwner();
    defer leaveAsOwner();
    if elements.size == 0 then return false;
    elt = elements.popBack();
    return true;
  }

  proc steal(ref elt: eltType): bool {
    lock.enter();
    defer lock.leave();
    if sharedCount < max(1, distributedBagWorkStealingMinElts) {
      if elements.size - sharedCount > 1 then isAsked = true;
      return false;
    }
    elt = elements.popFront();
    sharedCount -= 1;
    return true;
  }

  proc snapshot() {
    lock.enter();
    defer lock.leave();
    return elements.toArray();
  }

  proc size: int {
    lock.enter();
    defer lock.leave();
    return elements.size;
  }

  proc clear() {
    lock.enter();
    elements.clear();
    sharedCount = 0;
    lock.leave();
  }

  // How far past its own number a thief starts to look, among `count`.
  proc firstVictim(count: int, param policy: VictimPolicy): int {
    return if policy == VictimPolicy.RING then 0 else dice.next(0, count - 1);
  }
}

class DistributedBagImpl : CollectionImpl(?) {
  const targetLocDom: domain(1);
  const targetLocales: [targetLocDom] locale;
  var pid = nullPid;
  var _segments: [0..<here.maxTaskPar] owned chpl_BagSegment(eltType);

  proc init(type eltType, const ref targetLocales: [] locale) {
    super.init(eltType);
    this.targetLocDom = {0..<targetLocales.size};
    this.targetLocales = targetLocales;
    this._segments = for 0..<here.maxTaskPar do new chpl_BagSegment(eltType);
  }

  proc dsiGetPrivatizeData() do return 0;

  proc dsiPrivatize(data) do return new unmanaged DistributedBagImpl(eltType, targetLocales);

  proc _segment(taskId: int) {
    if !_segments.domain.contains(taskId) then halt("a distBag's taskId must be in ", _segments.dim(0), ", not ", taskId);
    return _segments[taskId].borrow();
  }

  proc add(elt: eltType, taskId: int): bool do return _segment(taskId).add(elt);

  proc addBulk(elts, taskId: int): int {
    var added = 0;
    for elt in elts {
      if !add(elt, taskId) then break;
      added += 1;
    }
    return added;
  }

  proc remove(taskId: int, param policy: VictimPolicy = VictimPolicy.RAND): (bool, eltType) {
    const own = _segment(taskId), tasks = _segments.size;
    var elt: eltType;
    if own.remove(elt) then return (true, elt);
    for turn in own.firstVictim(tasks, policy) + 1..#tasks do
      if _segments[(taskId + turn) % tasks].steal(elt) then return (true, elt);
    if targetLocales.size > 1 then _stealRemotely(own, policy);
    const found = own.remove(elt);
    return (found, elt);
  }

  // Takes one element from each segment of the first locale that has any to give.
  proc _stealRemotely(own, param policy: VictimPolicy) {
    const count = targetLocales.size, id = pid;
    var loot: chpl_Ring(eltType);
    for turn in targetLocales.find(here) + own.firstVictim(count, policy) + 1..#count {
      const victim = targetLocales[turn % count];
      if victim != here then on victim {
        var elt: eltType;
        for segment in chpl_bagHere(eltType, id)._segments do if segment.steal(elt) then loot.pushBack(elt);
      }
      if loot.size > 0 then break;
    }
    own.enterAsOwner();
    while loot.size > 0 do own.elements.pushBack(loot.popFront());
    own.leaveAsOwner();
  }

  override proc getSize(): int {
    const id = pid;
    var total = 0;
    coforall loc in targetLocales with (+ reduce total) do on loc do
      for segment in chpl_bagHere(eltType, id)._segments do total += segment.size;
    return total;
  }

  override proc clear() {
    const id = pid;
    coforall loc in targetLocales do on loc do for segment in chpl_bagHere(eltType, id)._segments do segment.clear();
  }

  override iter these(): eltType {
    const id = pid;
    for loc in targetLocales {
      var found: chpl_Ring(eltType);
      on loc do for segment in chpl_bagHere(eltType, id)._segments do for elt in segment.snapshot() do found.pushBack(elt);
      while found.size > 0 do yield found.popFront();
    }
  }

  iter these(param tag: iterKind): eltType where tag == iterKind.standalone {
    const id = pid;
    coforall loc in targetLocales do on loc do
      coforall segment in chpl_bagHere(eltType, id)._segments do for elt in segment.snapshot() do yield elt;
  }
}

inline proc chpl_bagHere(type eltType, pid: int) do return chpl_getPrivatizedCopy(unmanaged DistributedBagImpl(eltType), pid);

// Deletes every locale's part when the last copy of the bag goes.
class chpl_BagOwner {
  const first: unmanaged RootClass, pid: int;

  proc deinit() {
    _freePrivatizedClass(pid, first);
    delete first;
  }
}

record distBag {
  type eltType;
  var _pid: int;
  var _owner: shared chpl_BagOwner;

  proc init(type eltType, const ref targetLocales: [] locale = Locales) {
    const first = new unmanaged DistributedBagImpl(eltType, targetLocales);
    this.eltType = eltType;
    this._pid = _newPrivatizedClass(first);
    this._owner = new shared chpl_BagOwner(first, _pid);
  }

  inline proc _value do return chpl_bagHere(eltType, _pid);

  forwarding _value;

  proc chpl_write(sink: chpl_sink) throws do chpl_writeItems(sink, "[", _value.these(), "]");
}
