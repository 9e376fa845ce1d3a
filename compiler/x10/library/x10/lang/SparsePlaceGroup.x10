package x10.lang;

/** A group of any places, in the order given. */
public final class SparsePlaceGroup extends PlaceGroup {
    private val places:Rail[Place];

    public def this(places:Rail[Place]) { this.places = new Rail[Place](places); }
    public def this(group:PlaceGroup) { places = new Rail[Place](group.numPlaces(), (i:Long):Place => group(i)); }
    public def this(place:Place) { places = new Rail[Place](1, place); }

    public def numPlaces():Long = places.size;
    public operator this(index:Long):Place = places(index);
    public def iterator():Iterator[Place] = places.iterator();
    public def contains(id:Long):Boolean = indexOf(id) >= 0;

    public def indexOf(id:Long):Long {
        for (i in places.range()) if (places(i).id == id) return i;
        return -1;
    }
}
