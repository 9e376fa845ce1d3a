package x10.util;

/** A list in one growing rail. */
public class ArrayList[T] extends AbstractCollection[T] implements List[T] {
    private val elements:GrowableRail[T];

    public def this() { this(0); }
    /** The list is empty, whatever its `capacity`. */
    public def this(capacity:Long) { elements = new GrowableRail[T](capacity); }

    public static def make[T](values:Container[T]):ArrayList[T] {
        val list = new ArrayList[T](values.size());
        for (value in values) list.add(value);
        return list;
    }

    public def size():Long = elements.size();
    public def isEmpty():Boolean = elements.isEmpty();
    public def clone():ArrayList[T] = ArrayList.make[T](this);
    public def toRail():Rail[T] = elements.toRail();
    public def toString():String = elements.toString();

    public operator this(index:Long):T = elements(index);
    public operator this(index:Long)=(value:T):T = elements(index) = value;
    public def get(index:Long):T = elements(index);
    public def set(value:T, index:Long):T = elements(index) = value;
    public def getFirst():T = elements(0);
    public def getLast():T = elements(elements.size() - 1);

    public def add(value:T):Boolean {
        elements.add(value);
        return true;
    }

    public def addAll(values:Rail[T]):Boolean {
        elements.addAll(values);
        return values.size > 0;
    }

    public def addBefore(index:Long, value:T):void { elements.insert(index, new Rail[T](1, value)); }

    public def remove(value:T):Boolean {
        val index = indexOf(value);
        if (index >= 0) removeAt(index);
        return index >= 0;
    }

    public def removeAt(index:Long):T = elements.moveSectionToRail(index, index)(0);
    public def removeFirst():T = removeAt(0);
    public def removeLast():T = elements.removeLast();
    public def moveSectionToRail(first:Long, last:Long):Rail[T] = elements.moveSectionToRail(first, last);
    public def clear():void { elements.clear(); }

    public def removeAllWhere(test:(T)=>Boolean):Boolean {
        val before = elements.size();
        var kept:Long = 0;
        for (i in 0..(before - 1)) if (!test(elements(i))) elements(kept++) = elements(i);
        elements.truncate(kept);
        return kept < before;
    }

    public def resize(size:Long):void { resize(size, Zero.get[T]()); }

    public def resize(size:Long, filler:T):void {
        if (size < elements.size()) elements.truncate(size);
        while (elements.size() < size) elements.add(filler);
    }

    public def contains(value:T):Boolean = elements.contains(value);
    public def indexOf(value:T):Long = indexOf(0, value);
    public def lastIndexOf(value:T):Long = lastIndexOf(elements.size() - 1, value);

    public def indexOf(from:Long, value:T):Long {
        for (i in from..(elements.size() - 1)) if (Equality.holds[T](value, elements(i))) return i;
        return -1;
    }

    public def lastIndexOf(from:Long, value:T):Long {
        for (var i:Long = from; i >= 0; i--) if (Equality.holds[T](value, elements(i))) return i;
        return -1;
    }

    public def indices():List[Long] {
        val all = new ArrayList[Long](elements.size());
        for (i in 0..(elements.size() - 1)) all.add(i);
        return all;
    }

    public def subList(fromIndex:Long, toIndex:Long):List[T] {
        val part = new ArrayList[T]();
        for (i in fromIndex..(Math.min(toIndex, elements.size()) - 1)) part.add(elements(i));
        return part;
    }

    public def reverse():void {
        for (var low:Long = 0, high:Long = elements.size() - 1; low < high; low++, high--) {
            val displaced = elements(low);
            elements(low) = elements(high);
            elements(high) = displaced;
        }
    }

    public def sort(){T <: Comparable[T]}:void { sort((a:T, b:T):Int => a.compareTo(b)); }
    public def sort(compare:(T, T)=>Int):void { elements.sort(compare); }

    /** In a sorted list: the index of `key`, or else `-(i + 1)` for the index `i` at which it belongs. */
    public def binarySearch(key:T, compare:(T, T)=>Int):Long = elements.search(key, compare);
    public def binarySearch(key:T){T <: Comparable[T]}:Long = binarySearch(key, (a:T, b:T):Int => a.compareTo(b));

    public def iterator():ListIterator[T] = new Position[T](this, 0);
    public def iteratorFrom(index:Long):ListIterator[T] = new Position[T](this, index);

    private static final class Position[U] implements ListIterator[U] {
        private val list:ArrayList[U];
        private var upcoming:Long;
        private var given:Long = -1;

        def this(list:ArrayList[U], upcoming:Long) {
            this.list = list;
            this.upcoming = upcoming;
        }

        public def hasNext():Boolean = upcoming < list.size();
        public def hasPrevious():Boolean = upcoming > 0;
        public def nextIndex():Long = upcoming;
        public def previousIndex():Long = upcoming - 1;
        public def next():U = list(given = upcoming++);
        public def previous():U = list(given = --upcoming);
        public def set(value:U):void { list(given) = value; }
        public def add(value:U):void { list.addBefore(upcoming++, value); }

        public def remove():void {
            list.removeAt(given);
            upcoming = given;
            given = -1;
        }
    }
}
