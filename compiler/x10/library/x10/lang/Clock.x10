package x10.lang;

import x10.xrx.Opaque;

/** A barrier for a changing set of activities, which pass through its phases together. */
public final class Clock(name:String) {
    public static FIRST_PHASE:Int = 1n;

    /** Shared by all copies, so that one clock serves every place. */
    private val state:Opaque;

    private def this(name:String) {
        property(name);
        state = Clock.start(name);
    }

    /** A new clock, with the calling activity registered on it. */
    public static def make():Clock = new Clock("");
    public static def make(name:String):Clock = new Clock(name);
    private static native def start(name:String):Opaque;

    public native def registered():Boolean;
    public def dropped():Boolean = !registered();
    public native def phase():Int;
    /** Says that this activity has finished the phase, without waiting for the others. */
    public native def resume():void;
    /** Finishes the phase, and waits until every registered activity has. */
    public native def advance():void;
    public native def drop():void;

    /** These two act on every clock that the calling activity is registered on. */
    public static native def resumeAll():void;
    public static native def advanceAll():void;

    public def equals(that:Any):Boolean = that instanceof Clock && state == (that as Clock).state;
    public native def hashCode():Int;
    public def toString():String = name;
}
