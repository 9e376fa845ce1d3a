package x10.lang;

import x10.util.GrowableRail;

/** An ordered set of places. */
public abstract class PlaceGroup implements Iterable[Place] {
    /** The places 0 to `count - 1`. */
    public static def make(count:Long):SimplePlaceGroup = new SimplePlaceGroup(count);

    public abstract def numPlaces():Long;
    public abstract operator this(index:Long):Place;
    public abstract def contains(id:Long):Boolean;
    /** -1 for a place that is not in the group. */
    public abstract def indexOf(id:Long):Long;

    public property size():Long = numPlaces();
    public def contains(place:Place):Boolean = contains(place.id);
    public def indexOf(place:Place):Long = indexOf(place.id);

    /** The place after `place`, the first coming after the last. */
    public def next(place:Place):Place = neighbour(place, 1);
    public def prev(place:Place):Place = neighbour(place, numPlaces() - 1);

    private def neighbour(place:Place, distance:Long):Place {
        val index = indexOf(place.id);
        return index < 0 ? Place.INVALID_PLACE : this((index + distance) % numPlaces());
    }

    public def equals(that:Any):Boolean {
        if (!(that instanceof PlaceGroup)) return false;
        val other = that as PlaceGroup;
        if (other.numPlaces() != numPlaces()) return false;
        for (i in 0..(numPlaces() - 1)) if (this(i) != other(i)) return false;
        return true;
    }

    public def hashCode():Int = numPlaces() as Int;

    /** Runs `body` at every place of the group, and waits for all. A failure to send `body` is thrown as it is, and not gathered. */
    public def broadcastFlat(body:()=>void):void {
        var unsent:Exception = null;
        finish try {
            for (place in this) at (place) async body();
        } catch (failure:Exception) {
            unsent = failure;
        }
        if (unsent != null) throw unsent;
    }

    public def broadcastFlat(body:()=>void, ignoreIfDead:(Place)=>Boolean):void { without(ignoreIfDead).broadcastFlat(body); }
    public def filterDeadPlaces():PlaceGroup = without((Place) => true);

    /** The group less those of its places that are known to be dead and pass the test. */
    def without(ignoreIfDead:(Place)=>Boolean):PlaceGroup {
        if (Place.numDead() == 0) return this;
        val kept = new GrowableRail[Place]();
        for (place in this) if (!place.isDead() || !ignoreIfDead(place)) kept.add(place);
        return new SparsePlaceGroup(kept.toRail());
    }

    public static class SimplePlaceGroup extends PlaceGroup {
        private val count:Long;

        def this(count:Long) { this.count = count; }
        public def numPlaces():Long = count;
        public operator this(index:Long):Place = Place(index);
        public def contains(id:Long):Boolean = id >= 0 && id < count;
        public def indexOf(id:Long):Long = contains(id) ? id : -1;
        public def iterator():Iterator[Place] = new FirstPlaces(count);
    }

    private static final class FirstPlaces implements Iterator[Place] {
        private val count:Long;
        private var id:Long = 0;

        def this(count:Long) { this.count = count; }
        public def hasNext():Boolean = id < count;
        public def next():Place = Place(id++);
    }
}
