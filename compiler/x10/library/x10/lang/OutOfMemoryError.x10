package x10.lang;

/** No memory is left. */
public class OutOfMemoryError extends Error {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
