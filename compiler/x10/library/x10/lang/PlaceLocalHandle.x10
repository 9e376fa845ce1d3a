package x10.lang;

import x10.xrx.Opaque;

/** One name for a different object at each place. It travels without any of them. */
public struct PlaceLocalHandle[T] {
    private val objects:Opaque;

    private def this() { objects = PlaceLocalHandle.newTable(); }

    /** The object of this place, or `null` if it has none. */
    public operator this():T = PlaceLocalHandle.load[T](objects);
    private def set(object:T):void { PlaceLocalHandle.store[T](objects, object); }

    public def hashCode():Int = PlaceLocalHandle.idOf(objects);
    public def toString():String = "PlaceLocalHandle(" + hashCode() + ")";

    /** Runs `init` at each place of the group. */
    public static def make[T](group:PlaceGroup, init:()=>T):PlaceLocalHandle[T] {
        val handle = PlaceLocalHandle[T]();
        finish for (place in group) at (place) async handle.set(init());
        return handle;
    }

    /** Runs `prepare` here for each place, and `init` at that place on a copy of what it gave. */
    public static def make[T, U](group:PlaceGroup, prepare:(Place)=>U, init:(U)=>T):PlaceLocalHandle[T] {
        val handle = PlaceLocalHandle[T]();
        finish for (place in group) {
            val prepared = prepare(place);
            at (place) async handle.set(init(prepared));
        }
        return handle;
    }

    public static def make[T](group:PlaceGroup, init:()=>T, ignoreIfDead:(Place)=>Boolean):PlaceLocalHandle[T] =
        PlaceLocalHandle.make[T](group.without(ignoreIfDead), init);
    public static def make[T, U](group:PlaceGroup, prepare:(Place)=>U, init:(U)=>T,
                                 ignoreIfDead:(Place)=>Boolean):PlaceLocalHandle[T] =
        PlaceLocalHandle.make[T, U](group.without(ignoreIfDead), prepare, init);
    public static def makeFlat[T](group:PlaceGroup, init:()=>T):PlaceLocalHandle[T] =
        PlaceLocalHandle.make[T](group, init);
    public static def makeFlat[T](group:PlaceGroup, init:()=>T, ignoreIfDead:(Place)=>Boolean):PlaceLocalHandle[T] =
        PlaceLocalHandle.make[T](group.without(ignoreIfDead), init);
    public static def makeFlat[T, U](group:PlaceGroup, prepare:(Place)=>U, init:(U)=>T):PlaceLocalHandle[T] =
        PlaceLocalHandle.make[T, U](group, prepare, init);
    public static def makeFlat[T, U](group:PlaceGroup, prepare:(Place)=>U, init:(U)=>T,
                                     ignoreIfDead:(Place)=>Boolean):PlaceLocalHandle[T] =
        PlaceLocalHandle.make[T, U](group.without(ignoreIfDead), prepare, init);

    public static def addPlace[T](handle:PlaceLocalHandle[T], place:Place, init:()=>T):void {
        at (place) handle.set(init());
    }

    public static def destroy[T](group:PlaceGroup, handle:PlaceLocalHandle[T]):void {
        finish for (place in group) at (place) async handle.set(Zero.get[T]());
    }

    public static def destroy[T](group:PlaceGroup, handle:PlaceLocalHandle[T], ignoreIfDead:(Place)=>Boolean):void {
        PlaceLocalHandle.destroy[T](group.without(ignoreIfDead), handle);
    }

    private static native def newTable():Opaque;
    private static native def idOf(table:Opaque):Int;
    private static native def load[T](table:Opaque):T;
    private static native def store[T](table:Opaque, object:T):void;
}
