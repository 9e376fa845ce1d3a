package x10.util;

/** The element asked for is not there. */
public class NoSuchElementException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
