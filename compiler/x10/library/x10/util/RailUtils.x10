package x10.util;

/** Sorting, searching and bulk operations on rails. */
public class RailUtils {
    public static def sort[T](rail:Rail[T], compare:(T, T)=>Int):void { RailUtils.qsort[T](rail, 0, rail.size - 1, compare); }

    public static def sort[T](rail:Rail[T]){T <: Comparable[T]}:void {
        RailUtils.sort[T](rail, (a:T, b:T):Int => a.compareTo(b));
    }

    /** Sorts the elements from `first` to `last`, both included. */
    public static def qsort[T](rail:Rail[T], first:Long, last:Long, compare:(T, T)=>Int):void {
        if (first < last) RailUtils.mergeSort[T](rail, new Rail[T]((last - first) / 2 + 1), first, last, compare);
    }

    private static def mergeSort[T](rail:Rail[T], spare:Rail[T], first:Long, last:Long, compare:(T, T)=>Int):void {
        if (first >= last) return;
        val middle = first + (last - first) / 2;
        RailUtils.mergeSort[T](rail, spare, first, middle, compare);
        RailUtils.mergeSort[T](rail, spare, middle + 1, last, compare);
        val lowerCount = middle - first + 1;
        for (i in 0..(lowerCount - 1)) spare(i) = rail(first + i);
        var lower:Long = 0;
        var upper:Long = middle + 1;
        for (var to:Long = first; lower < lowerCount; to++) {
            if (upper <= last && compare(spare(lower), rail(upper)) > 0n) rail(to) = rail(upper++);
            else rail(to) = spare(lower++);
        }
    }

    /** In a sorted stretch, which ends before `end`: the index of `key`, or else `-(i + 1)` where it belongs at `i`. */
    public static def binarySearch[T](rail:Rail[T], key:T, start:Long, end:Long, compare:(T, T)=>Int):Long {
        var low:Long = start;
        var high:Long = end;
        while (low < high) {
            val middle = low + (high - low) / 2;
            val order = compare(rail(middle), key);
            if (order == 0n) return middle;
            if (order < 0n) low = middle + 1;
            else high = middle;
        }
        return -(low + 1);
    }

    public static def binarySearch[T](rail:Rail[T], key:T, start:Long, end:Long){T <: Comparable[T]}:Long =
        RailUtils.binarySearch[T](rail, key, start, end, (a:T, b:T):Int => a.compareTo(b));
    public static def binarySearch[T](rail:Rail[T], key:T, compare:(T, T)=>Int):Long =
        RailUtils.binarySearch[T](rail, key, 0, rail.size, compare);
    public static def binarySearch[T](rail:Rail[T], key:T){T <: Comparable[T]}:Long =
        RailUtils.binarySearch[T](rail, key, 0, rail.size);

    public static def reduce[T, U](source:Rail[T], combine:(U, T)=>U, unit:U):U {
        var total:U = unit;
        for (element in source) total = combine(total, element);
        return total;
    }

    public static def reduce[T, U](source:Rail[T], combine:(U, T)=>U, unit:U, transform:(T)=>T):U =
        RailUtils.reduce[T, U](source, (total:U, element:T):U => combine(total, transform(element)), unit);

    public static def map[T, U](source:Rail[T], target:Rail[U], transform:(T)=>U):Rail[U] {
        for (i in source.range()) target(i) = transform(source(i));
        return target;
    }

    public static def map[S, T, U](left:Rail[S], right:Rail[T], target:Rail[U], combine:(S, T)=>U){left.size == right.size}:Rail[U] {
        for (i in left.range()) target(i) = combine(left(i), right(i));
        return target;
    }

    /** Each result combines the elements up to and including its own. */
    public static def scan[T](source:Rail[T], target:Rail[T], combine:(T, T)=>T, unit:T):Rail[T] {
        var total:T = unit;
        for (i in source.range()) target(i) = total = combine(total, source(i));
        return target;
    }

    /** Each result combines the elements before its own. */
    public static def scanExclusive[T](source:Rail[T], target:Rail[T], combine:(T, T)=>T, unit:T):Rail[T] {
        var total:T = unit;
        for (i in source.range()) {
            val element = source(i);
            target(i) = total;
            total = combine(total, element);
        }
        return target;
    }

    public static def scan[T](source:Rail[T], combine:(T, T)=>T, unit:T):Rail[T] =
        RailUtils.scan[T](source, new Rail[T](source.size), combine, unit);
    public static def scanExclusive[T](source:Rail[T], combine:(T, T)=>T, unit:T):Rail[T] =
        RailUtils.scanExclusive[T](source, new Rail[T](source.size), combine, unit);
}
