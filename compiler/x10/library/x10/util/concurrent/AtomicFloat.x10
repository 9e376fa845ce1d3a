package x10.util.concurrent;

/** A `Float` that activities of one place can share without a lock. Like any object, `at` copies it. */
public final class AtomicFloat {
    private var value:Float;

    public def this() {}
    public def this(initial:Float) { value = initial; }

    public native def get():Float;
    public native def set(update:Float):void;
    public native def getAndSet(update:Float):Float;
    public native def compareAndSet(expected:Float, update:Float):Boolean;
    public def weakCompareAndSet(expected:Float, update:Float):Boolean = compareAndSet(expected, update);

    public native def getAndAdd(delta:Float):Float;
    public def addAndGet(delta:Float):Float = getAndAdd(delta) + delta;
    public def getAndIncrement():Float = getAndAdd(1.0f);
    public def getAndDecrement():Float = getAndAdd(-1.0f);
    public def incrementAndGet():Float = addAndGet(1.0f);
    public def decrementAndGet():Float = addAndGet(-1.0f);

    public def intValue():Int = get() as Int;
    public def longValue():Long = get() as Long;
    public def floatValue():Float = get();
    public def doubleValue():Double = get() as Double;
    public def toString():String = "" + get();
}
