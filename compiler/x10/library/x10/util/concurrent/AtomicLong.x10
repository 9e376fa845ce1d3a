package x10.util.concurrent;

/** A `Long` that activities of one place can share without a lock. Like any object, `at` copies it. */
public final class AtomicLong {
    private var value:Long;

    public def this() {}
    public def this(initial:Long) { value = initial; }

    public native def get():Long;
    public native def set(update:Long):void;
    public native def getAndSet(update:Long):Long;
    public native def compareAndSet(expected:Long, update:Long):Boolean;
    public def weakCompareAndSet(expected:Long, update:Long):Boolean = compareAndSet(expected, update);

    public native def getAndAdd(delta:Long):Long;
    public def addAndGet(delta:Long):Long = getAndAdd(delta) + delta;
    public def getAndIncrement():Long = getAndAdd(1);
    public def getAndDecrement():Long = getAndAdd(-1);
    public def incrementAndGet():Long = addAndGet(1);
    public def decrementAndGet():Long = addAndGet(-1);

    public def intValue():Int = get() as Int;
    public def longValue():Long = get();
    public def floatValue():Float = get() as Float;
    public def doubleValue():Double = get() as Double;
    public def toString():String = "" + get();
}
