package x10.xrx;

/** A wait was interrupted. */
public class InterruptedException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
