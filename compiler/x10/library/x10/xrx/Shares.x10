package x10.xrx;

import x10.array.DenseIterationSpace_2;

/** The ways in which a parallel loop shares its indices among activities, for `Foreach` and `x10.util.foreach`. */
public final class Shares {
    private static def workers():Long = Runtime.NTHREADS as Long;

    /** One block for each worker thread. */
    public static def blocks(range:LongRange):Rail[LongRange] =
        range.split(Math.max(1, Math.min(workers(), range.max - range.min + 1)));

    /** One band of rows for each worker thread. */
    public static def bands(space:DenseIterationSpace_2):Rail[DenseIterationSpace_2] {
        val rows = blocks(space.min0..space.max0);
        return new Rail[DenseIterationSpace_2](rows.size, (i:Long):DenseIterationSpace_2 => rows(i) * (space.min1..space.max1));
    }

    /** Every `NTHREADS`th index, for each worker thread. */
    public static def strides(range:LongRange):Rail[Stride] =
        new Rail[Stride](workers(), (i:Long):Stride => Stride(range.min + i, range.max, workers()));

    public static def defaultGrain(range:LongRange):Long = Math.max(1, (range.max - range.min + 1) / (workers() * 8));
    public static def defaultGrain(min:Long, max:Long):Long = Math.max(1, (max - min + 1) / workers());

    /** Halves the range until no piece is longer than `grain`. */
    public static def halves(range:LongRange, grain:Long):Rail[LongRange] {
        val size = range.max - range.min + 1;
        var pieces:Long = 1;
        while (pieces * Math.max(1, grain) < size) pieces *= 2;
        return range.split(Math.max(1, Math.min(pieces, size)));
    }

    public static def tiles(space:DenseIterationSpace_2, grain0:Long, grain1:Long):Rail[DenseIterationSpace_2] {
        val rows = halves(space.min0..space.max0, grain0);
        val columns = halves(space.min1..space.max1, grain1);
        return new Rail[DenseIterationSpace_2](
            rows.size * columns.size, (i:Long):DenseIterationSpace_2 => rows(i / columns.size) * columns(i % columns.size));
    }

    public static def tiles(space:DenseIterationSpace_2):Rail[DenseIterationSpace_2] =
        tiles(space, defaultGrain(space.min0, space.max0), defaultGrain(space.min1, space.max1));

    /** A single share runs in the caller's activity. */
    public static def run[S](shares:Rail[S], body:(S)=>void):void {
        if (shares.size == 1) body(shares(0));
        else finish for (share in shares) async body(share);
    }

    /** Combines the results in the order of the shares, of which there is one at least. */
    public static def reduce[S, T](shares:Rail[S], combine:(T, T)=>T, body:(S)=>T):T {
        val results = new Rail[T](shares.size);
        run[Long](new Rail[Long](shares.size, (i:Long):Long => i), (i:Long) => { results(i) = body(shares(i)); });
        var total:T = results(0);
        for (i in 1..(results.size - 1)) total = combine(total, results(i));
        return total;
    }

    // These turn the body for one index into the body for a share.

    public static def each(body:(Long)=>void):(LongRange)=>void = (range:LongRange) => { for (i in range) body(i); };

    public static def each(body:(Long, Long)=>void):(DenseIterationSpace_2)=>void = (space:DenseIterationSpace_2) => {
        for (i in space.min0..space.max0) for (j in space.min1..space.max1) body(i, j);
    };

    public static def folding[T](combine:(T, T)=>T, identity:T, body:(Long)=>T):(LongRange)=>T = (range:LongRange):T => {
        var total:T = identity;
        for (i in range) total = combine(total, body(i));
        return total;
    };

    public static def folding[T](combine:(T, T)=>T, identity:T, body:(Long, Long)=>T):(DenseIterationSpace_2)=>T =
        (space:DenseIterationSpace_2):T => {
            var total:T = identity;
            for (i in space.min0..space.max0) for (j in space.min1..space.max1) total = combine(total, body(i, j));
            return total;
        };

    public static struct Stride(first:Long, last:Long, step:Long) {}
}
