package x10.regionarray;

/** The operation needs a region with finitely many points. */
public class UnboundedRegionException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
