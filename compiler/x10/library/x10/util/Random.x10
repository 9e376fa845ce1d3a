package x10.util;

/** Pseudo-random numbers by SplitMix (Steele, Lea and Flood, 2014). */
public class Random {
    // The state and its step are kept in halves, which is much faster to compute with here.
    private var high:Int;
    private var low:Int;
    private var stepHigh:Int;
    private var stepLow:Int;
    private var spareGaussian:Double = Double.NaN;

    public def this(seed:Long) { this(seed, 0x9e3779b97f4a7c15); }
    /** Seeded from the seed of the run, so that runs repeat. */
    public def this() { this(Random.freshSeed()); }

    private def this(seed:Long, step:Long) {
        high = (seed >> 32) as Int;
        low = seed as Int;
        stepHigh = (step >> 32) as Int;
        stepLow = step as Int;
    }

    private static native def freshSeed():Long;

    /** Older programs call it, though X10 2.6 has dropped it. It starts the numbers of `new Random(seed)`. */
    public def setSeed(seed:Long):void {
        val fresh = new Random(seed);
        high = fresh.high;
        low = fresh.low;
        stepHigh = fresh.stepHigh;
        stepLow = fresh.stepLow;
        spareGaussian = Double.NaN;
    }

    /** Another generator, independent of this one. */
    public def split():Random = new Random(nextLong(), nextStep());
    private native def nextStep():Long;

    public native def nextInt():Int;
    public native def nextLong():Long;
    /** From 0.0 up to, but not including, 1.0. */
    public native def nextDouble():Double;
    public def nextFloat():Float = ((nextInt() >>> 8) as Float) / 16777216.0f;
    public def nextBoolean():Boolean = nextInt() < 0n;

    /** From 0 to `bound - 1`, and 0 if there is no such number. */
    public def nextInt(bound:Int):Int {
        if (bound <= 0n) return 0n;
        val mask = Random.maskFor(bound as Long) as Int;
        while (true) {
            val drawn = nextInt() & mask;
            if (drawn < bound) return drawn;
        }
    }

    public def nextLong(bound:Long):Long {
        if (bound <= 0) return 0;
        val mask = Random.maskFor(bound);
        while (true) {
            val drawn = mask <= Int.MAX_VALUE ? nextMasked(mask as Int) as Long : nextLong() & mask;
            if (drawn < bound) return drawn;
        }
    }

    /** The least run of low bits that covers all numbers below `bound`. */
    private static def maskFor(bound:Long):Long {
        var mask:Long = 0;
        while (mask < bound - 1) mask = 2 * mask + 1;
        return mask;
    }

    /** `nextLong() & mask`, without making a number that wide. */
    private native def nextMasked(mask:Int):Int;

    public def nextBytes(bytes:Rail[Byte]):void {
        var word:Long = nextLong();
        for (i in bytes.range()) {
            bytes(i) = word as Byte;
            word = i % 8 == 7 ? nextLong() : word >> 8;
        }
    }

    /** Normally distributed, with mean 0 and deviation 1. The polar method makes two at a time. */
    public def nextGaussian():Double {
        val spare = spareGaussian;
        spareGaussian = Double.NaN;
        if (!spare.isNaN()) return spare;
        while (true) {
            val x = 2.0 * nextDouble() - 1.0;
            val y = 2.0 * nextDouble() - 1.0;
            val square = x * x + y * y;
            if (square >= 1.0 || square == 0.0) continue;
            val scale = Math.sqrt(-2.0 * Math.log(square) / square);
            spareGaussian = y * scale;
            return x * scale;
        }
    }
}
