package x10.array;

/** An array of rank 2, with its first dimension cut into one block for each place. */
public class DistArray_Block_2[T] extends DistArray[T] implements (Long, Long)=>T {
    public def this(m:Long, n:Long) { this(m, n, Place.places()); }
    public def this(m:Long, n:Long, init:(Long, Long)=>T) { this(m, n, Place.places(), init); }

    public def this(m:Long, n:Long, places:PlaceGroup) {
        super(places, Blocking(2, m, n, 1, places.numPlaces(), false), null);
    }

    public def this(m:Long, n:Long, places:PlaceGroup, init:(Long, Long)=>T) {
        super(places, Blocking(2, m, n, 1, places.numPlaces(), false),
              (i:Long, j:Long, k:Long):T => init(i, j));
    }

    public property rank():Long = 2;
    public final def globalIndices():DenseIterationSpace_2 = blocking.whole() as DenseIterationSpace_2;
    public final def localIndices():DenseIterationSpace_2 = localBlock() as DenseIterationSpace_2;

    /** `Place.INVALID_PLACE` for an index outside the array. */
    public final def place(i:Long, j:Long):Place = ownerOf(i, j, 0);
    public final def place(point:Point(2)):Place = place(point(0), point(1));

    public final operator this(i:Long, j:Long):T = load(i, j, 0);
    public final operator this(i:Long, j:Long)=(value:T):T = store(i, j, 0, value);
    public final operator this(point:Point(2)):T = this(point(0), point(1));
    public final operator this(point:Point(2))=(value:T):T = this(point(0), point(1)) = value;
}
