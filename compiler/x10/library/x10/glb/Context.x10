package x10.glb;

import x10.xrx.Runtime;

/** Lets a long task give way to the messages of other places. */
public class Context[Queue, R] implements ContextI {
    public def yield():void { Runtime.probe(); }
    public def yielding():void { yield(); }
}
