package x10.lang;

/** The implementation itself failed. */
public class InternalError extends Error {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
