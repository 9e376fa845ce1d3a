package x10.lang;

/** A constraint that the compiler could not prove turned out false. */
public class FailedDynamicCheckException extends ClassCastException {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
