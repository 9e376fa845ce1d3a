package x10.compiler;

import x10.array.DenseIterationSpace_2;
import x10.util.foreach.*;

/** The loops of `x10.util.foreach`, as methods. Over one range, a body that takes two numbers is given a share's ends. */
public final class Foreach {
    public static def sequential(min:Long, max:Long, body:(Long)=>void):void {
        Sequential.operator for(min..max, body);
    }

    public static def sequential(min:Long, max:Long, body:(Long, Long)=>void):void {
        Sequential.operator for(min..max, onRange(body));
    }

    public static def sequential(min0:Long, max0:Long, min1:Long, max1:Long, body:(Long, Long)=>void):void {
        Sequential.operator for((min0..max0) * (min1..max1), body);
    }

    public static def sequential(space:DenseIterationSpace_2, body:(Long, Long)=>void):void {
        Sequential.operator for(space, body);
    }

    public static def sequentialReduce[T](min:Long, max:Long, body:(Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Sequential.operator for[T](min..max, reduce, identity, body);

    public static def sequentialReduce[T](min:Long, max:Long, body:(Long, Long)=>T, reduce:(T, T)=>T):T =
        Sequential.operator for[T](min..max, reduce, valueOfRange[T](body));

    public static def sequentialReduce[T](space:DenseIterationSpace_2, body:(Long, Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Sequential.operator for[T](space, reduce, identity, body);

    public static def block(min:Long, max:Long, body:(Long)=>void):void {
        Block.operator for(min..max, body);
    }

    public static def block(min:Long, max:Long, body:(Long, Long)=>void):void {
        Block.operator for(min..max, onRange(body));
    }

    public static def block(min0:Long, max0:Long, min1:Long, max1:Long, body:(Long, Long)=>void):void {
        Block.operator for((min0..max0) * (min1..max1), body);
    }

    public static def block(space:DenseIterationSpace_2, body:(Long, Long)=>void):void {
        Block.operator for(space, body);
    }

    public static def blockReduce[T](min:Long, max:Long, body:(Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Block.operator for[T](min..max, reduce, identity, body);

    public static def blockReduce[T](min:Long, max:Long, body:(Long, Long)=>T, reduce:(T, T)=>T):T =
        Block.operator for[T](min..max, reduce, valueOfRange[T](body));

    public static def blockReduce[T](space:DenseIterationSpace_2, body:(Long, Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Block.operator for[T](space, reduce, identity, body);

    public static def basic(min:Long, max:Long, body:(Long)=>void):void {
        Basic.operator for(min..max, body);
    }

    public static def basic(min0:Long, max0:Long, min1:Long, max1:Long, body:(Long, Long)=>void):void {
        Basic.operator for((min0..max0) * (min1..max1), body);
    }

    public static def cyclic(min:Long, max:Long, body:(Long)=>void):void {
        Cyclic.operator for(min..max, body);
    }

    public static def cyclicReduce[T](min:Long, max:Long, body:(Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Cyclic.operator for[T](min..max, reduce, identity, body);

    public static def bisect(min:Long, max:Long, body:(Long)=>void):void {
        Bisect.operator for(min..max, body);
    }

    public static def bisect(min:Long, max:Long, body:(Long, Long)=>void):void {
        Bisect.operator for(min..max, onRange(body));
    }

    public static def bisectReduce[T](min:Long, max:Long, body:(Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Bisect.operator for[T](min..max, reduce, identity, body);

    public static def bisectReduce[T](min:Long, max:Long, body:(Long, Long)=>T, reduce:(T, T)=>T):T =
        Bisect.operator for[T](min..max, reduce, valueOfRange[T](body));

    public static def bisect(min:Long, max:Long, grainSize:Long, body:(Long)=>void):void {
        Bisect.operator for(min..max, grainSize, body);
    }

    public static def bisect(min:Long, max:Long, grainSize:Long, body:(Long, Long)=>void):void {
        Bisect.operator for(min..max, grainSize, onRange(body));
    }

    public static def bisectReduce[T](min:Long, max:Long, grainSize:Long, body:(Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Bisect.operator for[T](min..max, grainSize, reduce, identity, body);

    public static def bisectReduce[T](min:Long, max:Long, grainSize:Long, body:(Long, Long)=>T, reduce:(T, T)=>T):T =
        Bisect.operator for[T](min..max, grainSize, reduce, valueOfRange[T](body));

    public static def bisect(min0:Long, max0:Long, min1:Long, max1:Long, body:(Long, Long)=>void):void {
        Bisect.operator for((min0..max0) * (min1..max1), body);
    }

    public static def bisect(min0:Long, max0:Long, min1:Long, max1:Long, body:(Long, Long, Long, Long)=>void):void {
        Bisect.operator for((min0..max0) * (min1..max1), onBox(body));
    }

    public static def bisect(min0:Long, max0:Long, min1:Long, max1:Long, grainSize0:Long, grainSize1:Long,
            body:(Long, Long)=>void):void {
        Bisect.operator for((min0..max0) * (min1..max1), grainSize0, grainSize1, body);
    }

    public static def bisect(min0:Long, max0:Long, min1:Long, max1:Long, grainSize0:Long, grainSize1:Long,
            body:(Long, Long, Long, Long)=>void):void {
        Bisect.operator for((min0..max0) * (min1..max1), grainSize0, grainSize1, onBox(body));
    }

    public static def bisectReduce[T](min0:Long, max0:Long, min1:Long, max1:Long, grainSize0:Long, grainSize1:Long,
            body:(Long, Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Bisect.operator for[T]((min0..max0) * (min1..max1), grainSize0, grainSize1, reduce, identity, body);

    public static def bisectReduce[T](space:DenseIterationSpace_2, grainSize0:Long, grainSize1:Long,
            body:(Long, Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Bisect.operator for[T](space, grainSize0, grainSize1, reduce, identity, body);

    public static def bisectReduce[T](space:DenseIterationSpace_2, body:(Long, Long)=>T, reduce:(T, T)=>T, identity:T):T =
        Bisect.operator for[T](space, reduce, identity, body);

    private static def onRange(body:(Long, Long)=>void):(LongRange)=>void = (range:LongRange) => { body(range.min, range.max); };
    private static def valueOfRange[T](body:(Long, Long)=>T):(LongRange)=>T = (range:LongRange):T => body(range.min, range.max);

    private static def onBox(body:(Long, Long, Long, Long)=>void):(DenseIterationSpace_2)=>void =
        (box:DenseIterationSpace_2) => { body(box.min0, box.max0, box.min1, box.max1); };
}
