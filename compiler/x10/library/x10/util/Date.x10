package x10.util;

/** An instant, in milliseconds since 1970. */
public class Date implements Comparable[Date] {
    private var millis:Long;

    public def this() { this(System.currentTimeMillis()); }
    public def this(millis:Long) { this.millis = millis; }

    public def getTime():Long = millis;
    public def setTime(update:Long):void { millis = update; }
    public def compareTo(that:Date):Int = millis.compareTo(that.millis);
    public def equals(that:Date):Boolean = that != null && millis == that.millis;
    public def before(that:Date):Boolean = millis < that.millis;
    public def after(that:Date):Boolean = millis > that.millis;

    /** In UTC, as in `Thu Jan 01 00:00:00 UTC 1970`. */
    public def toString():String = Date.text(millis);
    private static native def text(millis:Long):String;
}
