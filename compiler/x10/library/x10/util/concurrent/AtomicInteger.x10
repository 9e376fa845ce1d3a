package x10.util.concurrent;

/** An `Int` that activities of one place can share without a lock. Like any object, `at` copies it. */
public final class AtomicInteger {
    private var value:Int;

    public def this() {}
    public def this(initial:Int) { value = initial; }

    public native def get():Int;
    public native def set(update:Int):void;
    public native def getAndSet(update:Int):Int;
    public native def compareAndSet(expected:Int, update:Int):Boolean;
    public def weakCompareAndSet(expected:Int, update:Int):Boolean = compareAndSet(expected, update);

    public native def getAndAdd(delta:Int):Int;
    public def addAndGet(delta:Int):Int = getAndAdd(delta) + delta;
    public def getAndIncrement():Int = getAndAdd(1n);
    public def getAndDecrement():Int = getAndAdd(-1n);
    public def incrementAndGet():Int = addAndGet(1n);
    public def decrementAndGet():Int = addAndGet(-1n);

    public def intValue():Int = get();
    public def longValue():Long = get() as Long;
    public def floatValue():Float = get() as Float;
    public def doubleValue():Double = get() as Double;
    public def toString():String = "" + get();
}
