package x10.lang;

/** An activity used a clock that it is not registered on. */
public class ClockUseException extends Exception {
    public def this() { super("clock use exception"); }
    public def this(message:String) { super(message); }
}
