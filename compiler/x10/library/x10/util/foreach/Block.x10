package x10.util.foreach;

import x10.array.DenseIterationSpace_2;
import x10.xrx.Shares;

/** `Block.for (i:Long in range) …` gives each worker thread one block of the indices. */
public final class Block {
    public static operator for(range:LongRange, body:(LongRange)=>void):void { Shares.run(Shares.blocks(range), body); }
    public static operator for(range:LongRange, body:(Long)=>void):void { Block.operator for(range, Shares.each(body)); }

    public static operator for(space:DenseIterationSpace_2, body:(Long, Long)=>void):void {
        Shares.run(Shares.bands(space), Shares.each(body));
    }

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, body:(LongRange)=>T):T =
        Shares.reduce[LongRange, T](Shares.blocks(range), reduce, body);

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, identity:T, body:(Long)=>T):T =
        Block.operator for[T](range, reduce, Shares.folding[T](reduce, identity, body));

    public static operator for[T](space:DenseIterationSpace_2, reduce:(T, T)=>T, identity:T, body:(Long, Long)=>T):T =
        Shares.reduce[DenseIterationSpace_2, T](Shares.bands(space), reduce, Shares.folding[T](reduce, identity, body));

    public static final class Reducer[T] extends LoopReducer[T] {
        public def this(reduce:(T, T)=>T, identity:T) { super(reduce, identity); }
        public def this(reducer:Reducible[T]) { super(reducer); }

        public operator for(range:LongRange, body:(Long)=>T):T = keep(Block.operator for[T](range, reduce, identity, body));

        public operator for(space:DenseIterationSpace_2, body:(Long, Long)=>T):T =
            keep(Block.operator for[T](space, reduce, identity, body));
    }
}
