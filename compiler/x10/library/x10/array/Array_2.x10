package x10.array;

import x10.compiler.Inline;

/** A local array of rank 2, indexed from zero and stored by rows. */
public final class Array_2[T](numElems_1:Long, numElems_2:Long) extends Array[T] implements (Long, Long)=>T {
    public def this(m:Long, n:Long) { this(new Rail[T](Array.sizeOf([m, n])), m, n); }
    public def this(source:Array_2[T]) { this(new Rail[T](source.raw()), source.numElems_1, source.numElems_2); }

    public def this(m:Long, n:Long, init:T) {
        this(m, n);
        fill(init);
    }

    public def this(m:Long, n:Long, init:(Long, Long)=>T) {
        this(m, n);
        for (i in 0..(m - 1)) for (j in 0..(n - 1)) this(i, j) = init(i, j);
    }

    private def this(elements:Rail[T], m:Long, n:Long) {
        super(elements);
        property(m, n);
    }

    /** An array whose elements are those of the rail, not copies. */
    public static def makeView[T](elements:Rail[T], m:Long, n:Long):Array_2[T] {
        Array.checkView(elements.size, [m, n]);
        return new Array_2[T](elements, m, n);
    }

    public property rank():Long = 2;
    public def indices():DenseIterationSpace_2 =
        new DenseIterationSpace_2(0, 0, numElems_1 - 1, numElems_2 - 1);
    @Inline public def offset(i:Long, j:Long):Long = i * numElems_2 + j;

    @Inline public operator this(i:Long, j:Long):T = elements(checked(i, j));
    @Inline public operator this(i:Long, j:Long)=(value:T):T = elements(checked(i, j)) = value;
    public operator this(point:Point(2)):T = this(point(0), point(1));
    public operator this(point:Point(2))=(value:T):T = this(point(0), point(1)) = value;

    @Inline private def checked(i:Long, j:Long):Long =
        i < 0 || i >= numElems_1 || j < 0 || j >= numElems_2
            ? outside(i, j) : offset(i, j);
    private def outside(i:Long, j:Long):Long { throw Array.outOfBounds([i, j]); }

    public def toString():String = toString(10);
    public def toString(limit:Long):String = rowsText(limit, numElems_2, size);
}
