// The variables that `@functionStatic` keeps.

extern type chpl_StaticSlot;
extern proc chpl_staticSlot(variable: int, perLocale: bool): chpl_StaticSlot;
extern proc chpl_claimStatic(slot: chpl_StaticSlot): bool;
extern proc chpl_isStaticPending(slot: chpl_StaticSlot): bool;
extern proc chpl_fillStatic(slot: chpl_StaticSlot, box: unmanaged chpl_AnyStatic);
extern proc chpl_staticBox(slot: chpl_StaticSlot, type boxType): boxType;
extern proc chpl_takeLastStatic(): unmanaged chpl_AnyStatic?;

enum sharingKind { computeOrRetrieve, computePerLocale }

class chpl_AnyStatic {}

class chpl_Static: chpl_AnyStatic {
  var value;
}

record chpl_StaticOwner {
  proc keep(slot: chpl_StaticSlot, box: unmanaged chpl_AnyStatic) do chpl_fillStatic(slot, box);

  proc deinit() {
    var box = chpl_takeLastStatic();
    while box != nil {
      delete box;
      box = chpl_takeLastStatic();
    }
  }
}

// It destroys the values as the program ends.
const chpl_staticOwner = new chpl_StaticOwner();

// True for the first task that asks. The others wait for its value.
proc chpl_mustCompute(slot: chpl_StaticSlot): bool {
  if chpl_claimStatic(slot) then return true;
  while chpl_isStaticPending(slot) do chpl_giveWay();
  return false;
}

proc chpl_keepStatic(slot: chpl_StaticSlot, in value) do chpl_staticOwner.keep(slot, new unmanaged chpl_Static(value));

proc chpl_staticValue(slot: chpl_StaticSlot, type t) ref do return chpl_staticBox(slot, unmanaged chpl_Static(t)).value;
