package x10.xrx;

/** Opens once and stays open. All that happened before it opened is seen by those who pass. */
public final class Gate {
    private val state:Opaque = Gate.create();

    private static native def create():Opaque;
    public native def open():void;
    public native def isOpen():Boolean;
    /** `what` completes "waits for …" in the debugger and in the report of a deadlock. */
    public native def pass(what:String):void;
    /** Gives up after `nanoseconds`. */
    public native def passWithin(nanoseconds:Long):void;
}
