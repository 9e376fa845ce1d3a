package x10.util.foreach;

import x10.array.DenseIterationSpace_2;

/** `Basic.for (i:Long in range) …` starts an activity for each index. */
public final class Basic {
    public static operator for(range:LongRange, body:(Long)=>void):void { finish for (i in range) async body(i); }

    public static operator for(space:DenseIterationSpace_2, body:(Long, Long)=>void):void {
        finish for (i in space.min0..space.max0) for (j in space.min1..space.max1) async body(i, j);
    }
}
