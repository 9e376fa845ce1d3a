package x10.xrx;

/** A value of the runtime's own. It is never copied by `at`, and `==` compares identity. */
public final class Opaque {
    public static native def of[T](value:T):Opaque;
    public static native def value[T](held:Opaque):T;
}
