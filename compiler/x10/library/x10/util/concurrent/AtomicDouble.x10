package x10.util.concurrent;

/** A `Double` that activities of one place can share without a lock. Like any object, `at` copies it. */
public final class AtomicDouble {
    private var value:Double;

    public def this() {}
    public def this(initial:Double) { value = initial; }

    public native def get():Double;
    public native def set(update:Double):void;
    public native def getAndSet(update:Double):Double;
    public native def compareAndSet(expected:Double, update:Double):Boolean;
    public def weakCompareAndSet(expected:Double, update:Double):Boolean = compareAndSet(expected, update);

    public native def getAndAdd(delta:Double):Double;
    public def addAndGet(delta:Double):Double = getAndAdd(delta) + delta;
    public def getAndIncrement():Double = getAndAdd(1.0);
    public def getAndDecrement():Double = getAndAdd(-1.0);
    public def incrementAndGet():Double = addAndGet(1.0);
    public def decrementAndGet():Double = addAndGet(-1.0);

    public def intValue():Int = get() as Int;
    public def longValue():Long = get() as Long;
    public def floatValue():Float = get() as Float;
    public def doubleValue():Double = get();
    public def toString():String = "" + get();
}
