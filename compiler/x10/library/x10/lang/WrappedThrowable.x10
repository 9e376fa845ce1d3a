package x10.lang;

/** Carries a checked exception through code that does not declare it. */
public class WrappedThrowable extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
    public def this(cause:CheckedThrowable) { super(cause); }
    public def this(message:String, cause:CheckedThrowable) { super(message, cause); }
}
