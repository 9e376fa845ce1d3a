package x10.lang;

public class Zero {
    /** The value that a field of type `T` starts with. */
    public static native def get[T]():T;
}
