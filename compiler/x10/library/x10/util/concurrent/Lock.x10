package x10.util.concurrent;

import x10.io.Unserializable;
import x10.xrx.Opaque;

/** A lock that its holder may take again. */
public class Lock implements Unserializable {
    private val state:Opaque = Lock.create();

    public def this() {}
    private static native def create():Opaque;

    public native def lock():void;
    public native def tryLock():Boolean;
    public native def unlock():void;
    /** How many times the calling activity holds it. */
    public native def getHoldCount():Int;
}
