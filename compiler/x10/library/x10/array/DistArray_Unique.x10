package x10.array;

/** An array with one element at each place of a group, in the group's order. */
public final class DistArray_Unique[T] extends DistArray[T] implements (Long)=>T {
    public def this() { this(Place.places()); }
    public def this(init:()=>T) { this(Place.places(), init); }
    public def this(places:PlaceGroup) { super(places, onePerPlace(places), null); }
    public def this(places:PlaceGroup, init:()=>T) { super(places, onePerPlace(places), (Long, Long, Long):T => init()); }

    private static def onePerPlace(places:PlaceGroup):Blocking = Blocking(1, places.numPlaces(), 1, 1, places.numPlaces(), false);

    public property rank():Long = 1;
    public def globalIndices():DenseIterationSpace_1 = blocking.whole() as DenseIterationSpace_1;
    public def localIndices():DenseIterationSpace_1 = localBlock() as DenseIterationSpace_1;

    /** `Place.INVALID_PLACE` for an index outside the array. */
    public def place(i:Long):Place = ownerOf(i, 0, 0);
    public def place(point:Point(1)):Place = place(point(0));

    public operator this(i:Long):T = load(i, 0, 0);
    public operator this(i:Long)=(value:T):T = store(i, 0, 0, value);
    public operator this(point:Point(1)):T = this(point(0));
    public operator this(point:Point(1))=(value:T):T = this(point(0)) = value;
}
