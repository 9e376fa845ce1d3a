package x10.array;

import x10.compiler.Inline;

/** A local array of rank 4, indexed from zero and stored by rows. */
public final class Array_4[T](numElems_1:Long, numElems_2:Long, numElems_3:Long, numElems_4:Long) extends Array[T] implements (Long, Long, Long, Long)=>T {
    public def this(m:Long, n:Long, p:Long, q:Long) { this(new Rail[T](Array.sizeOf([m, n, p, q])), m, n, p, q); }
    public def this(source:Array_4[T]) { this(new Rail[T](source.raw()), source.numElems_1, source.numElems_2, source.numElems_3, source.numElems_4); }

    public def this(m:Long, n:Long, p:Long, q:Long, init:T) {
        this(m, n, p, q);
        fill(init);
    }

    public def this(m:Long, n:Long, p:Long, q:Long, init:(Long, Long, Long, Long)=>T) {
        this(m, n, p, q);
        for (i in 0..(m - 1)) for (j in 0..(n - 1)) for (k in 0..(p - 1)) for (l in 0..(q - 1)) {
            this(i, j, k, l) = init(i, j, k, l);
        }
    }

    private def this(elements:Rail[T], m:Long, n:Long, p:Long, q:Long) {
        super(elements);
        property(m, n, p, q);
    }

    /** An array whose elements are those of the rail, not copies. */
    public static def makeView[T](elements:Rail[T], m:Long, n:Long, p:Long, q:Long):Array_4[T] {
        Array.checkView(elements.size, [m, n, p, q]);
        return new Array_4[T](elements, m, n, p, q);
    }

    public property rank():Long = 4;
    public def indices():DenseIterationSpace_4 =
        new DenseIterationSpace_4(0, 0, 0, 0, numElems_1 - 1, numElems_2 - 1, numElems_3 - 1, numElems_4 - 1);
    @Inline public def offset(i:Long, j:Long, k:Long, l:Long):Long = ((i * numElems_2 + j) * numElems_3 + k) * numElems_4 + l;

    @Inline public operator this(i:Long, j:Long, k:Long, l:Long):T = elements(checked(i, j, k, l));
    @Inline public operator this(i:Long, j:Long, k:Long, l:Long)=(value:T):T = elements(checked(i, j, k, l)) = value;
    public operator this(point:Point(4)):T = this(point(0), point(1), point(2), point(3));
    public operator this(point:Point(4))=(value:T):T = this(point(0), point(1), point(2), point(3)) = value;

    @Inline private def checked(i:Long, j:Long, k:Long, l:Long):Long =
        i < 0 || i >= numElems_1 ||
                j < 0 || j >= numElems_2 ||
                k < 0 || k >= numElems_3 ||
                l < 0 || l >= numElems_4
            ? outside(i, j, k, l) : offset(i, j, k, l);
    private def outside(i:Long, j:Long, k:Long, l:Long):Long { throw Array.outOfBounds([i, j, k, l]); }

    public def toString():String = toString(10);
    public def toString(limit:Long):String = rowsText(limit, numElems_4, numElems_4 * numElems_3);
}
