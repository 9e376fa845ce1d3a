package x10.util.foreach;

import x10.array.DenseIterationSpace_2;
import x10.xrx.Shares;

/** `Sequential.for (i:Long in range) …` runs in the caller's activity. */
public final class Sequential {
    public static operator for(range:LongRange, body:(LongRange)=>void):void { body(range); }
    public static operator for(range:LongRange, body:(Long)=>void):void { Shares.each(body)(range); }
    public static operator for(space:DenseIterationSpace_2, body:(Long, Long)=>void):void { Shares.each(body)(space); }

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, body:(LongRange)=>T):T = body(range);

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, identity:T, body:(Long)=>T):T =
        Shares.folding[T](reduce, identity, body)(range);

    public static operator for[T](space:DenseIterationSpace_2, reduce:(T, T)=>T, identity:T, body:(Long, Long)=>T):T =
        Shares.folding[T](reduce, identity, body)(space);

    public static final class Reducer[T] extends LoopReducer[T] {
        public def this(reduce:(T, T)=>T, identity:T) { super(reduce, identity); }
        public def this(reducer:Reducible[T]) { super(reducer); }

        public operator for(range:LongRange, body:(Long)=>T):T = keep(Sequential.operator for[T](range, reduce, identity, body));

        public operator for(space:DenseIterationSpace_2, body:(Long, Long)=>T):T =
            keep(Sequential.operator for[T](space, reduce, identity, body));
    }
}
