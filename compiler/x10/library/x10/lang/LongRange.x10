package x10.lang;

import x10.array.DenseIterationSpace_2;

/** The integers from `min` to `max`, both included. */
public struct LongRange(min:Long, max:Long) implements Iterable[Long] {
    public def this(min:Long, max:Long) { property(min, max); }

    public static operator (range:IntRange):LongRange = LongRange(range.min as Long, range.max as Long);

    /** Consecutive ranges whose sizes differ by one at most, the longer ones first. */
    public def split(parts:Long):Rail[LongRange] {
        val size = max - min + 1;
        val share = size / parts;
        val longer = size % parts;
        return new Rail[LongRange](parts, (part:Long):LongRange => {
            val first = min + part * share + Math.min(part, longer);
            return LongRange(first, first + share - (part < longer ? 0 : 1));
        });
    }

    public operator this * (that:LongRange):DenseIterationSpace_2 = new DenseIterationSpace_2(min, that.min, max, that.max);

    public def toString():String = min + ".." + max;
    public def iterator():Iterator[Long] = new Counter(min, max);

    private static final class Counter implements Iterator[Long] {
        private var upcoming:Long;
        private val last:Long;
        /** Not found by comparing, since a range may end at the type's greatest value. */
        private var more:Boolean;

        def this(first:Long, last:Long) {
            this.upcoming = first;
            this.last = last;
            this.more = first <= last;
        }

        public def hasNext():Boolean = more;

        public def next():Long {
            more = upcoming < last;
            return upcoming++;
        }
    }
}
