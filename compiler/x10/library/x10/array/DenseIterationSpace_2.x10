package x10.array;

/** Every point of a box of rank 2. */
public final class DenseIterationSpace_2 extends IterationSpace {
    public static EMPTY:DenseIterationSpace_2 = new DenseIterationSpace_2(0, 0, -1, -1);

    public val min0:Long;
    public val min1:Long;
    public val max0:Long;
    public val max1:Long;

    public def this(min0:Long, min1:Long, max0:Long, max1:Long) {
        super(2, true);
        this.min0 = min0;
        this.min1 = min1;
        this.max0 = max0;
        this.max1 = max1;
    }

    public operator this * (range:LongRange):DenseIterationSpace_3 =
        new DenseIterationSpace_3(min0, min1, range.min, max0, max1, range.max);

    public def min(axis:Long):Long = axis == 0 ? min0 : axis == 1 ? min1 : noSuchAxis(axis);
    public def max(axis:Long):Long = axis == 0 ? max0 : axis == 1 ? max1 : noSuchAxis(axis);
}
