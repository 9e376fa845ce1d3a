package x10.lang;

/** `null` was used where an object is needed. */
public class NullPointerException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
