package x10.util.concurrent;

import x10.xrx.Gate;

/** A number that starts at zero, and can be waited for until it is set to another. */
public class IntLatch extends Monitor implements ()=>Int {
    private val gate:Gate = new Gate();
    private val value:AtomicInteger = new AtomicInteger();

    public def this() {}

    public def set(update:Int):void {
        value.set(update);
        if (update != 0n) gate.open();
    }

    public def await():void { gate.pass("a latch to be set"); }
    public operator this()=(update:Int):void { set(update); }
    public operator this():Int = value.get();
}
