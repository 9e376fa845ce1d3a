package x10.util;

/** `equals` and `hashCode` for values that may be `null`. */
final class Equality {
    static def holds[T](a:T, b:T):Boolean = a == b || (!Equality.isNull[T](a) && a.equals(b));
    static def hashOf[T](value:T):Int = Equality.isNull[T](value) ? 0n : value.hashCode();
    private static native def isNull[T](value:T):Boolean;
}
