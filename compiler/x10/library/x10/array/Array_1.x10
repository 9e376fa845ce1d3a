package x10.array;

import x10.compiler.Inline;

/** A local array of rank 1, indexed from zero. */
public final class Array_1[T] extends Array[T] implements (Long)=>T {
    public def this(n:Long) { this(new Rail[T](n)); }
    public def this(source:Array_1[T]) { this(new Rail[T](source.raw())); }

    public def this(n:Long, init:T) {
        this(n);
        fill(init);
    }

    public def this(n:Long, init:(Long)=>T) {
        this(n);
        for (i in 0..(n - 1)) this(i) = init(i);
    }

    private def this(elements:Rail[T]) { super(elements); }

    /** An array whose elements are those of the rail, not copies. */
    public static def makeView[T](elements:Rail[T]):Array_1[T] = new Array_1[T](elements);

    public property rank():Long = 1;
    public def indices():DenseIterationSpace_1 = new DenseIterationSpace_1(0, size - 1);

    @Inline public operator this(i:Long):T = elements(checked(i));
    @Inline public operator this(i:Long)=(value:T):T = elements(checked(i)) = value;
    public operator this(point:Point(1)):T = this(point(0));
    public operator this(point:Point(1))=(value:T):T = this(point(0)) = value;

    private def checked(i:Long):Long {
        if (i < 0 || i >= size) throw Array.outOfBounds([i]);
        return i;
    }

    public def toString():String = elements.toString();
}
