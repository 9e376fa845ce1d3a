package x10.lang;

/** A failure that a method must catch or declare, unless it is an `Exception`. */
public class CheckedException extends CheckedThrowable {
    public def this() { super(); }
    public def this(message:String) { super(message); }
    public def this(cause:CheckedThrowable) { super(cause); }
    public def this(message:String, cause:CheckedThrowable) { super(message, cause); }
}
