package x10.lang;

/** An index lies outside what it indexes. */
public class IndexOutOfBoundsException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
