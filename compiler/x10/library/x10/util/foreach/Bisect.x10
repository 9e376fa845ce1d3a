package x10.util.foreach;

import x10.array.DenseIterationSpace_2;
import x10.xrx.Shares;

/** `Bisect.for (i:Long in range) …` halves the indices down to a grain size, and starts an activity for each piece. */
public final class Bisect {
    public static operator for(range:LongRange, grainSize:Long, body:(LongRange)=>void):void {
        Shares.run(Shares.halves(range, grainSize), body);
    }

    public static operator for(range:LongRange, body:(LongRange)=>void):void {
        Bisect.operator for(range, Shares.defaultGrain(range), body);
    }

    public static operator for(range:LongRange, grainSize:Long, body:(Long)=>void):void {
        Bisect.operator for(range, grainSize, Shares.each(body));
    }

    public static operator for(range:LongRange, body:(Long)=>void):void { Bisect.operator for(range, Shares.each(body)); }

    public static operator for(space:DenseIterationSpace_2, grainSize0:Long, grainSize1:Long,
                               body:(DenseIterationSpace_2)=>void):void {
        Shares.run(Shares.tiles(space, grainSize0, grainSize1), body);
    }

    public static operator for(space:DenseIterationSpace_2, body:(DenseIterationSpace_2)=>void):void {
        Shares.run(Shares.tiles(space), body);
    }

    public static operator for(space:DenseIterationSpace_2, grainSize0:Long, grainSize1:Long, body:(Long, Long)=>void):void {
        Bisect.operator for(space, grainSize0, grainSize1, Shares.each(body));
    }

    public static operator for(space:DenseIterationSpace_2, body:(Long, Long)=>void):void {
        Bisect.operator for(space, Shares.each(body));
    }

    public static operator for[T](range:LongRange, grainSize:Long, reduce:(T, T)=>T, body:(LongRange)=>T):T =
        Shares.reduce[LongRange, T](Shares.halves(range, grainSize), reduce, body);

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, body:(LongRange)=>T):T =
        Bisect.operator for[T](range, Shares.defaultGrain(range), reduce, body);

    public static operator for[T](range:LongRange, grainSize:Long, reduce:(T, T)=>T, identity:T, body:(Long)=>T):T =
        Bisect.operator for[T](range, grainSize, reduce, Shares.folding[T](reduce, identity, body));

    public static operator for[T](range:LongRange, reduce:(T, T)=>T, identity:T, body:(Long)=>T):T =
        Bisect.operator for[T](range, reduce, Shares.folding[T](reduce, identity, body));

    public static operator for[T](space:DenseIterationSpace_2, grainSize0:Long, grainSize1:Long, reduce:(T, T)=>T,
                                  identity:T, body:(Long, Long)=>T):T =
        Shares.reduce[DenseIterationSpace_2, T](
            Shares.tiles(space, grainSize0, grainSize1), reduce, Shares.folding[T](reduce, identity, body));

    public static operator for[T](space:DenseIterationSpace_2, reduce:(T, T)=>T, identity:T, body:(Long, Long)=>T):T =
        Shares.reduce[DenseIterationSpace_2, T](Shares.tiles(space), reduce, Shares.folding[T](reduce, identity, body));

    public static final class Reducer[T] extends LoopReducer[T] {
        public def this(reduce:(T, T)=>T, identity:T) { super(reduce, identity); }
        public def this(reducer:Reducible[T]) { super(reducer); }

        public operator for(range:LongRange, body:(Long)=>T):T = keep(Bisect.operator for[T](range, reduce, identity, body));

        public operator for(space:DenseIterationSpace_2, body:(Long, Long)=>T):T =
            keep(Bisect.operator for[T](space, reduce, identity, body));
    }

    public static final class GrainSize {
        private val grainSize:Long;

        public def this(grainSize:Long) { this.grainSize = grainSize; }
        public operator for(range:LongRange, body:(Long)=>void):void { Bisect.operator for(range, grainSize, body); }
    }
}
