package x10.array;

import x10.compiler.Inline;

/** A local array of rank 3, indexed from zero and stored by rows. */
public final class Array_3[T](numElems_1:Long, numElems_2:Long, numElems_3:Long) extends Array[T] implements (Long, Long, Long)=>T {
    public def this(m:Long, n:Long, p:Long) { this(new Rail[T](Array.sizeOf([m, n, p])), m, n, p); }
    public def this(source:Array_3[T]) { this(new Rail[T](source.raw()), source.numElems_1, source.numElems_2, source.numElems_3); }

    public def this(m:Long, n:Long, p:Long, init:T) {
        this(m, n, p);
        fill(init);
    }

    public def this(m:Long, n:Long, p:Long, init:(Long, Long, Long)=>T) {
        this(m, n, p);
        for (i in 0..(m - 1)) for (j in 0..(n - 1)) for (k in 0..(p - 1)) {
            this(i, j, k) = init(i, j, k);
        }
    }

    private def this(elements:Rail[T], m:Long, n:Long, p:Long) {
        super(elements);
        property(m, n, p);
    }

    /** An array whose elements are those of the rail, not copies. */
    public static def makeView[T](elements:Rail[T], m:Long, n:Long, p:Long):Array_3[T] {
        Array.checkView(elements.size, [m, n, p]);
        return new Array_3[T](elements, m, n, p);
    }

    public property rank():Long = 3;
    public def indices():DenseIterationSpace_3 =
        new DenseIterationSpace_3(0, 0, 0, numElems_1 - 1, numElems_2 - 1, numElems_3 - 1);
    @Inline public def offset(i:Long, j:Long, k:Long):Long = (i * numElems_2 + j) * numElems_3 + k;

    @Inline public operator this(i:Long, j:Long, k:Long):T = elements(checked(i, j, k));
    @Inline public operator this(i:Long, j:Long, k:Long)=(value:T):T = elements(checked(i, j, k)) = value;
    public operator this(point:Point(3)):T = this(point(0), point(1), point(2));
    public operator this(point:Point(3))=(value:T):T = this(point(0), point(1), point(2)) = value;

    @Inline private def checked(i:Long, j:Long, k:Long):Long =
        i < 0 || i >= numElems_1 ||
                j < 0 || j >= numElems_2 ||
                k < 0 || k >= numElems_3
            ? outside(i, j, k) : offset(i, j, k);
    private def outside(i:Long, j:Long, k:Long):Long { throw Array.outOfBounds([i, j, k]); }

    public def toString():String = toString(10);
    public def toString(limit:Long):String = rowsText(limit, numElems_3, numElems_3 * numElems_2);
}
