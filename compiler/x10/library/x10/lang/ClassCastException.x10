package x10.lang;

/** A value is not of the type that it was cast to. */
public class ClassCastException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
