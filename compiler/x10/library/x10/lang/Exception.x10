package x10.lang;

/** A failure that methods need not declare. */
public class Exception extends CheckedException {
    public def this() { super(); }
    public def this(message:String) { super(message); }
    public def this(cause:CheckedThrowable) { super(cause); }
    public def this(message:String, cause:CheckedThrowable) { super(message, cause); }

    /** The error itself if it is unchecked, and otherwise a wrapper around it. */
    public static def ensureException(error:CheckedThrowable):Exception =
        error instanceof Exception ? error as Exception : new WrappedThrowable(error);
}
