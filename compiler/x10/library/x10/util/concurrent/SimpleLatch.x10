package x10.util.concurrent;

import x10.xrx.Gate;

/** A flag that is set once, for one activity to wait for. */
public class SimpleLatch extends Lock {
    private val gate:Gate = new Gate();

    public def this() {}
    public def release():void { gate.open(); }
    public def await():void { gate.pass("a latch to be released"); }
    public operator this():Boolean = gate.isOpen();
}
