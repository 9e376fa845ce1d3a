package x10.util.foreach;

/** The loop that computes a reduction has not finished. */
public class ReduceNotReady extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
