package x10.io;

/** Reading or writing failed. */
public class IOException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
