package x10.array;

/** An array of rank 1, with its first dimension cut into one block for each place. */
public class DistArray_Block_1[T] extends DistArray[T] implements (Long)=>T {
    public def this(n:Long) { this(n, Place.places()); }
    public def this(n:Long, init:(Long)=>T) { this(n, Place.places(), init); }

    public def this(n:Long, places:PlaceGroup) {
        super(places, Blocking(1, n, 1, 1, places.numPlaces(), false), null);
    }

    public def this(n:Long, places:PlaceGroup, init:(Long)=>T) {
        super(places, Blocking(1, n, 1, 1, places.numPlaces(), false),
              (i:Long, j:Long, k:Long):T => init(i));
    }

    public property rank():Long = 1;
    public final def globalIndices():DenseIterationSpace_1 = blocking.whole() as DenseIterationSpace_1;
    public final def localIndices():DenseIterationSpace_1 = localBlock() as DenseIterationSpace_1;

    /** `Place.INVALID_PLACE` for an index outside the array. */
    public final def place(i:Long):Place = ownerOf(i, 0, 0);
    public final def place(point:Point(1)):Place = place(point(0));

    public final operator this(i:Long):T = load(i, 0, 0);
    public final operator this(i:Long)=(value:T):T = store(i, 0, 0, value);
    public final operator this(point:Point(1)):T = this(point(0));
    public final operator this(point:Point(1))=(value:T):T = this(point(0)) = value;
}
