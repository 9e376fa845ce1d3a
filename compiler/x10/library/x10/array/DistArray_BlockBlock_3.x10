package x10.array;

/** An array of rank 3, with its first two dimensions cut into a grid of blocks. */
public class DistArray_BlockBlock_3[T] extends DistArray[T] implements (Long, Long, Long)=>T {
    public def this(m:Long, n:Long, p:Long) { this(m, n, p, Place.places()); }
    public def this(m:Long, n:Long, p:Long, init:(Long, Long, Long)=>T) { this(m, n, p, Place.places(), init); }

    public def this(m:Long, n:Long, p:Long, places:PlaceGroup) {
        super(places, Blocking(3, m, n, p, places.numPlaces(), true), null);
    }

    public def this(m:Long, n:Long, p:Long, places:PlaceGroup, init:(Long, Long, Long)=>T) {
        super(places, Blocking(3, m, n, p, places.numPlaces(), true),
              (i:Long, j:Long, k:Long):T => init(i, j, k));
    }

    public property rank():Long = 3;
    public final def globalIndices():DenseIterationSpace_3 = blocking.whole() as DenseIterationSpace_3;
    public final def localIndices():DenseIterationSpace_3 = localBlock() as DenseIterationSpace_3;

    /** `Place.INVALID_PLACE` for an index outside the array. */
    public final def place(i:Long, j:Long, k:Long):Place = ownerOf(i, j, k);
    public final def place(point:Point(3)):Place = place(point(0), point(1), point(2));

    public final operator this(i:Long, j:Long, k:Long):T = load(i, j, k);
    public final operator this(i:Long, j:Long, k:Long)=(value:T):T = store(i, j, k, value);
    public final operator this(point:Point(3)):T = this(point(0), point(1), point(2));
    public final operator this(point:Point(3))=(value:T):T = this(point(0), point(1), point(2)) = value;
}
