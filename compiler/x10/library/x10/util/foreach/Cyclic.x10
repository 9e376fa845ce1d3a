package x10.util.foreach;

import x10.xrx.Shares;

/** `Cyclic.for (i:Long in range) …` deals the indices out to the worker threads in turn. */
public final class Cyclic {
    public static operator for(range:LongRange, body:(Long)=>void):void {
        Shares.run(Shares.strides(range), (share:Shares.Stride) => {
            for (var i:Long = share.first; i <= share.last; i += share.step) body(i);
        });
    }

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, identity:T, body:(Long)=>T):T =
        Shares.reduce[Shares.Stride, T](Shares.strides(range), reduce, (share:Shares.Stride):T => {
            var total:T = identity;
            for (var i:Long = share.first; i <= share.last; i += share.step) total = reduce(total, body(i));
            return total;
        });

    public static final class Reducer[T] extends LoopReducer[T] {
        public def this(reduce:(T, T)=>T, identity:T) { super(reduce, identity); }
        public def this(reducer:Reducible[T]) { super(reducer); }

        public operator for(range:LongRange, body:(Long)=>T):T = keep(Cyclic.operator for[T](range, reduce, identity, body));
    }
}
