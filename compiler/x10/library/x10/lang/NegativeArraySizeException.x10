package x10.lang;

/** A rail or array was given a size below zero. */
public class NegativeArraySizeException extends Exception {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
