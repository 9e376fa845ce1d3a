package x10.lang;

/** Text does not spell a number of the type asked for. */
public class NumberFormatException extends IllegalArgumentException {
    public def this() { super(); }
    public def this(message:String) { super(message); }
}
