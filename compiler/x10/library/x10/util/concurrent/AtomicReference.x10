package x10.util.concurrent;

/** A reference that activities of one place can share without a lock. Like any object, `at` copies it. */
public final class AtomicReference[T] {
    private var value:T;

    public def this() {}
    public def this(initial:T) { value = initial; }
    public static def newAtomicReference[T]():AtomicReference[T] = new AtomicReference[T]();
    public static def newAtomicReference[T](initial:T):AtomicReference[T] = new AtomicReference[T](initial);

    public native def get():T;
    public native def set(update:T):void;
    public native def getAndSet(update:T):T;
    public native def compareAndSet(expected:T, update:T):Boolean;
    public def weakCompareAndSet(expected:T, update:T):Boolean = compareAndSet(expected, update);

    public def toString():String = "" + get();
}
