package x10.lang;

/** An operation is not allowed here, such as blocking inside `atomic`. */
public class IllegalOperationException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
