package x10.lang;

import x10.util.Ordered;

/** How a collecting `finish` combines what its activities offer. */
public interface Reducible[T] {
    /** The result when nothing is offered. */
    def zero():T;
    operator this(a:T, b:T):T;

    public static struct AndReducer implements Reducible[Boolean] {
        public def zero():Boolean = true;
        public operator this(a:Boolean, b:Boolean):Boolean = a && b;
    }

    public static struct OrReducer implements Reducible[Boolean] {
        public def zero():Boolean = false;
        public operator this(a:Boolean, b:Boolean):Boolean = a || b;
    }

    public static struct SumReducer[T]{T <: Arithmetic[T], T haszero} implements Reducible[T] {
        public def zero():T = Zero.get[T]();
        public operator this(a:T, b:T):T = a + b;
    }

    public static struct MinReducer[T]{T <: Ordered[T]} implements Reducible[T] {
        private val greatest:T;

        public def this(maxValue:T) { greatest = maxValue; }
        public def zero():T = greatest;
        public operator this(a:T, b:T):T = b < a ? b : a;
    }

    public static struct MaxReducer[T]{T <: Ordered[T]} implements Reducible[T] {
        private val least:T;

        public def this(minValue:T) { least = minValue; }
        public def zero():T = least;
        public operator this(a:T, b:T):T = b > a ? b : a;
    }
}
