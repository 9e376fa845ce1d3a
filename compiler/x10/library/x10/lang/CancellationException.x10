package x10.lang;

/** The job was cancelled. */
public class CancellationException extends DeadPlaceException {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
