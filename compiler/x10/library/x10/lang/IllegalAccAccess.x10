package x10.lang;

/** An accumulator was used by an activity that may not use it. */
public class IllegalAccAccess extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
