package x10.array;

/** Every point of a box of rank 1. */
public final class DenseIterationSpace_1 extends IterationSpace {
    public static EMPTY:DenseIterationSpace_1 = new DenseIterationSpace_1(0, -1);

    public val min:Long;
    public val max:Long;

    public def this(min:Long, max:Long) {
        super(1, true);
        this.min = min;
        this.max = max;
    }

    public static operator (range:LongRange):DenseIterationSpace_1 = new DenseIterationSpace_1(range.min, range.max);
    public operator this * (range:LongRange):DenseIterationSpace_2 =
        new DenseIterationSpace_2(this.min, range.min, this.max, range.max);

    public def min(axis:Long):Long = axis == 0 ? this.min : noSuchAxis(axis);
    public def max(axis:Long):Long = axis == 0 ? this.max : noSuchAxis(axis);
}
