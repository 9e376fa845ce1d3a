package x10.xrx;

/** Reads the lists that natives return. */
public final class NativeList {
    /** `null` for a list that is `null`. */
    public static def toRail[T](list:Opaque):Rail[T] {
        if (list == null) return null;
        val rail = new Rail[T](size(list));
        NativeList.copyInto[T](list, rail);
        return rail;
    }

    private static native def size(list:Opaque):Long;
    private static native def copyInto[T](list:Opaque, rail:Rail[T]):void;
}
