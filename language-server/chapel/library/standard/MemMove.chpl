// Moving values without copying or assigning them.

proc needsDeinit(type t) param do return __primitive("needs deinit", t);

proc destroy(ref obj) do __primitive("deinit", obj);

proc moveInitialize(ref dst, in src) do chpl_moveInto(dst, src);

proc moveFrom(const ref src) do return chpl_moveOut(src);

proc moveSwap(ref x: ?t, ref y: t) {
  var first = moveFrom(x);
  moveInitialize(x, moveFrom(y));
  moveInitialize(y, first);
}
