package x10.io;

/** A value cannot be copied to another place. */
public class NotSerializableException extends IOException {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
