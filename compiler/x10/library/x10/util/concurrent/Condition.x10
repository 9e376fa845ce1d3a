package x10.util.concurrent;

import x10.io.Unserializable;
import x10.xrx.Gate;

/** A signal that is given once. */
public class Condition implements Unserializable {
    private val gate:Gate = new Gate();

    public def this() {}
    public def release():void { gate.open(); }
    public def await():void { gate.pass("a condition to be released"); }
    public def await(nanoseconds:Long):void { gate.passWithin(nanoseconds); }
    public def complete():Boolean = gate.isOpen();
}
