package x10.lang;

/** A failure that programs are not expected to recover from. */
public class Error extends CheckedThrowable {
    public def this() { super(); }
    public def this(message:String) { super(message); }
    public def this(cause:CheckedThrowable) { super(cause); }
    public def this(message:String, cause:CheckedThrowable) { super(message, cause); }
}
