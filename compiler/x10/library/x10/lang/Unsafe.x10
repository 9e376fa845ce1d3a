package x10.lang;

/** Operations that skip checks under a real compiler. Here they keep them. */
public final class Unsafe {
    public static def allocRailUninitialized[T](size:Long):Rail[T] = new Rail[T](size);
    public static def allocRailZeroed[T](size:Long):Rail[T] = new Rail[T](size);
    public static def clearRail[T](rail:Rail[T]):void { rail.clear(); }
    public static def clearRail[T](rail:Rail[T], start:Long, count:Long):void { rail.clear(start, count); }
    public static def uncheckedRailApply[T](rail:Rail[T], index:Long):T = rail(index);
    public static def uncheckedRailSet[T](rail:Rail[T], index:Long, value:T):T = rail(index) = value;

    public static def getCongruentSibling[T](rail:Rail[T], place:Place):GlobalRail[T] =
        x10.xrx.Runtime.refuse[GlobalRail[T]]("congruent memory");

    /** As on the Java back end, memory is left to the collector. */
    public static def dealloc[T](object:T):void {}
}
