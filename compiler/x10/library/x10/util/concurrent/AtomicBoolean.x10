package x10.util.concurrent;

/** A `Boolean` that activities of one place can share without a lock. Like any object, `at` copies it. */
public final class AtomicBoolean {
    private var value:Boolean;

    public def this() {}
    public def this(initial:Boolean) { value = initial; }

    public native def get():Boolean;
    public native def set(update:Boolean):void;
    public native def getAndSet(update:Boolean):Boolean;
    public native def compareAndSet(expected:Boolean, update:Boolean):Boolean;
    public def weakCompareAndSet(expected:Boolean, update:Boolean):Boolean = compareAndSet(expected, update);

    public def toString():String = "" + get();
}
