package x10.lang;

/** Data was used at a place that does not hold it. */
public class BadPlaceException extends Exception {
    public def this() { super("bad place exception at " + here); }
    public def this(message:String) { super(message); }
}
