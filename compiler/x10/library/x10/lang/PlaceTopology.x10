package x10.lang;

/** Which places are accelerators of which. Homeplace has none, so every place is primary. */
public final class PlaceTopology {
    private def this() {}
    public static def getTopology():PlaceTopology = new PlaceTopology();

    public def numPrimaryPlaces():Long = Place.numPlaces();
    public def numChildrenPlaces():Long = 0;
    public def isPrimary(place:Place):Boolean = true;
    public def isCUDA(place:Place):Boolean = false;
    public def getParent(place:Place):Place = Place.INVALID_PLACE;
    public def numChildren(place:Place):Long = 0;
    public def children(place:Place):Iterable[Place] = new Rail[Place](0);
    public def getChild(place:Place, index:Long):Place = Place.INVALID_PLACE;
    public def childIndex(child:Place):Long = -1;
}
