package x10.lang;

import x10.compiler.Uncounted;
import x10.xrx.Listing;
import x10.xrx.Opaque;
import x10.xrx.Runtime;

/** A fixed number of elements at one place, indexed from zero. */
public final class Rail[T](size:Long) implements Iterable[T], (Long)=>T {
    private val storage:Opaque;

    public def this() { this(0); }

    public def this(size:Long) {
        property(size);
        storage = Rail.allocate[T](size);
    }

    public def this(size:Long, init:T) {
        this(size);
        fill(init);
    }

    public def this(size:Long, init:(Long)=>T) {
        this(size);
        for (var i:Long = 0; i < size; i++) this(i) = init(i);
    }

    public def this(size:Long, allocator:Runtime.MemoryAllocator) { this(size); }

    public def this(source:Rail[T]) {
        this(source.size);
        Rail.copy[T](source, 0, this, 0, size);
    }

    private static native def allocate[T](size:Long):Opaque;

    public native operator this(index:Long):T;
    public native operator this(index:Long)=(value:T):T;

    public property range():LongRange = LongRange(0, size - 1);
    public def iterator():Iterator[T] = new RailIterator[T](this);

    public def fill(value:T):void { fill(0, size, value); }
    public def clear():void { fill(0, size, Zero.get[T]()); }
    public def clear(start:Long, count:Long):void { fill(start, count, Zero.get[T]()); }
    private native def fill(start:Long, count:Long, value:T):void;

    /** Shows the first ten elements. */
    public def toString():String = toString(10);
    public def toString(limit:Long):String = Listing.of(size, limit, (i:Long):String => "" + this(i));

    public static def copy[T](source:Rail[T], target:Rail[T]){source.size == target.size}:void {
        Rail.copy[T](source, 0, target, 0, source.size);
    }

    /** The two stretches may overlap. */
    public static native def copy[T](source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long):void;

    /** The copy is complete only when the enclosing `finish` is. */
    public static def asyncCopy[T](source:Rail[T], from:Long, target:GlobalRail[T], to:Long, count:Long):void {
        Rail.checkStretch(source.size, from, count);
        Rail.checkStretch(target.size, to, count);
        async Rail.put[T](source, from, target, to, count);
    }

    public static def asyncCopy[T](source:GlobalRail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        Rail.checkStretch(source.size, from, count);
        Rail.checkStretch(target.size, to, count);
        async Rail.get[T](source, from, target, to, count);
    }

    /** No `finish` waits for the copy. Once it is complete, `notifier` runs at the place of the target. */
    public static def uncountedCopy[T](source:Rail[T], from:Long, target:GlobalRail[T], to:Long, count:Long,
                                       notifier:()=>void):void {
        Rail.checkStretch(source.size, from, count);
        Rail.checkStretch(target.size, to, count);
        @Uncounted async {
            Rail.put[T](source, from, target, to, count);
            if (notifier != null) at (target.home()) notifier();
        }
    }

    public static def uncountedCopy[T](source:GlobalRail[T], from:Long, target:Rail[T], to:Long, count:Long,
                                       notifier:()=>void):void {
        Rail.checkStretch(source.size, from, count);
        Rail.checkStretch(target.size, to, count);
        @Uncounted async {
            Rail.get[T](source, from, target, to, count);
            if (notifier != null) notifier();
        }
    }

    private static def put[T](source:Rail[T], from:Long, target:GlobalRail[T], to:Long, count:Long):void {
        if (target.home() == here) {
            Rail.copy[T](source, from, target(), to, count);
            return;
        }
        val elements = Rail.slice[T](source, from, count);
        at (target.home()) Rail.copy[T](elements, 0, target(), to, count);
    }

    private static def get[T](source:GlobalRail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        if (source.home() == here) {
            Rail.copy[T](source(), from, target, to, count);
            return;
        }
        val elements = at (source.home()) Rail.slice[T](source(), from, count);
        Rail.copy[T](elements, 0, target, to, count);
    }

    private static def slice[T](source:Rail[T], from:Long, count:Long):Rail[T] {
        val elements = new Rail[T](count);
        Rail.copy[T](source, from, elements, 0, count);
        return elements;
    }

    private static native def checkStretch(size:Long, start:Long, count:Long):void;
}

public type Rail[T](size:Long) = Rail[T]{self.size == size};
