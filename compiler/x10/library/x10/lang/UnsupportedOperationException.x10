package x10.lang;

/** The object does not offer this operation. */
public class UnsupportedOperationException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
