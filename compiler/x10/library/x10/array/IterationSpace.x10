package x10.array;

import x10.xrx.BoxIterator;

/** The indices of an array. */
public abstract class IterationSpace(rank:Long, rect:Boolean) implements Iterable[Point] {
    protected def this(rank:Long, rect:Boolean) { property(rank, rect); }

    public static operator (range:LongRange):IterationSpace = new DenseIterationSpace_1(range.min, range.max);
    public static operator (range:IntRange):IterationSpace = new DenseIterationSpace_1(range.min as Long, range.max as Long);

    public abstract def min(axis:Long):Long;
    public abstract def max(axis:Long):Long;

    // A space that is not a full box overrides these.

    public def isEmpty():Boolean = size() == 0;

    public def size():Long {
        var count:Long = 1;
        for (axis in 0..(rank - 1)) count *= Math.max(0, max(axis) - min(axis) + 1);
        return count;
    }

    public def iterator():Iterator[Point] =
        new BoxIterator(Point.make(rank, (axis:Long):Long => min(axis)), Point.make(rank, (axis:Long):Long => max(axis)));

    public def toString():String {
        var text:String = "[";
        for (axis in 0..(rank - 1)) text += (axis > 0 ? "," : "") + min(axis) + ".." + max(axis);
        return text + "]";
    }

    def noSuchAxis(axis:Long):Long { throw new IllegalOperationException(axis + " is not a valid rank"); }
}

public type IterationSpace(rank:Long) = IterationSpace{self.rank == rank};
