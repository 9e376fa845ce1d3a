package x10.io;

/** The input ended. */
public class EOFException extends IOException {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
