package x10.util;

import x10.compiler.Inline;
import x10.xrx.Listing;

/** A rail that grows at its end. */
public final class GrowableRail[T] {
    private var elements:Rail[T];
    private var count:Long = 0;

    public def this() { this(0); }
    public def this(capacity:Long) { elements = new Rail[T](capacity); }

    @Inline public def size():Long = count;
    public def isEmpty():Boolean = count == 0;
    public def capacity():Long = elements.size;

    @Inline public operator this(index:Long):T {
        if (index < 0 || index >= count) outOfBounds(index);
        return elements(index);
    }

    /** Setting the element just past the end adds it. */
    public operator this(index:Long)=(value:T):T {
        if (index < 0) outOfBounds(index);
        if (index < count) return elements(index) = value;
        insert(index, new Rail[T](1, value));
        return value;
    }

    public def add(value:T):void {
        if (count == elements.size) grow(count + 1);
        elements(count++) = value;
    }

    public def addAll(values:Rail[T]):void { insert(count, values); }
    public def addAll(values:GrowableRail[T]):void { insert(count, values.toRail()); }

    public def insert(index:Long, values:Rail[T]):void {
        if (index > count) {
            throw new UnsupportedOperationException("Insert at " + index + " would have created gap (size = " + count + ")");
        }
        grow(count + values.size);
        Rail.copy[T](elements, index, elements, index + values.size, count - index);
        Rail.copy[T](values, 0, elements, index, values.size);
        count += values.size;
    }

    public def contains(value:T):Boolean {
        for (i in 0..(count - 1)) if (Equality.holds[T](value, elements(i))) return true;
        return false;
    }

    public def removeLast():T {
        val last = this(count - 1);
        elements(--count) = Zero.get[T]();
        return last;
    }

    public def clear():void { truncate(0); }

    /** Removes the elements from `first` to `last`, both included, and gives them. */
    public def moveSectionToRail(first:Long, last:Long):Rail[T] {
        if (last < first) return new Rail[T](0);
        if (last >= count) outOfBounds(last);
        val section = copyOf(first, last - first + 1, last - first + 1);
        Rail.copy[T](elements, last + 1, elements, first, count - last - 1);
        truncate(count - section.size);
        return section;
    }

    public def toRail():Rail[T] = copyOf(0, count, count);

    /** Makes room for at least `capacity` elements. */
    public def grow(capacity:Long):void {
        if (capacity > elements.size) elements = copyOf(0, count, Math.max(capacity, Math.max(8, 2 * elements.size)));
    }

    /** Gives up the room beyond `capacity`, but keeps every element. */
    public def shrink(capacity:Long):void {
        if (capacity < elements.size) elements = copyOf(0, count, Math.max(capacity, count));
    }

    public def toString():String = Listing.of(count, 10, (i:Long):String => "" + elements(i));

    def truncate(size:Long):void {
        elements.clear(size, count - size);
        count = size;
    }

    def sort(compare:(T, T)=>Int):void { RailUtils.qsort[T](elements, 0, count - 1, compare); }
    def search(key:T, compare:(T, T)=>Int):Long = RailUtils.binarySearch[T](elements, key, 0, count, compare);

    private def copyOf(first:Long, length:Long, capacity:Long):Rail[T] {
        val copy = new Rail[T](capacity);
        Rail.copy[T](elements, first, copy, 0, length);
        return copy;
    }

    private def outOfBounds(index:Long):void {
        throw new ArrayIndexOutOfBoundsException("Index is " + index + "; size is " + count);
    }
}
