package x10.lang;

import x10.array.DenseIterationSpace_2;

/** The integers from `min` to `max`, both included. */
public struct IntRange(min:Int, max:Int) implements Iterable[Int] {
    public def this(min:Int, max:Int) { property(min, max); }

    public static operator (range:LongRange) as IntRange = IntRange(range.min as Int, range.max as Int);

    /** Consecutive ranges whose sizes differ by one at most, the longer ones first. */
    public def split(parts:Int):Rail[IntRange] {
        val wide = LongRange(min as Long, max as Long).split(parts as Long);
        return new Rail[IntRange](wide.size, (part:Long):IntRange => IntRange(wide(part).min as Int, wide(part).max as Int));
    }

    public operator this * (that:IntRange):DenseIterationSpace_2 = new DenseIterationSpace_2(min, that.min, max, that.max);

    public def toString():String = min + ".." + max;
    public def iterator():Iterator[Int] = new Counter(min, max);

    private static final class Counter implements Iterator[Int] {
        private var upcoming:Int;
        private val last:Int;
        /** Not found by comparing, since a range may end at the type's greatest value. */
        private var more:Boolean;

        def this(first:Int, last:Int) {
            this.upcoming = first;
            this.last = last;
            this.more = first <= last;
        }

        public def hasNext():Boolean = more;

        public def next():Int {
            more = upcoming < last;
            return upcoming++;
        }
    }
}
