package x10.util.resilient;

import x10.io.Unserializable;
import x10.util.ArrayList;

/** Keeps the group of places that a program computes on, and puts spare or added places where the dead ones stood. */
public class PlaceManager implements Unserializable {
    /** What one `rebuildActivePlaces` did. */
    public static struct ChangeDescription {
        public val oldActivePlaces:PlaceGroup;
        public val newActivePlaces:PlaceGroup;
        public val removedPlaces:ArrayList[Place];
        public val addedPlaces:ArrayList[Place];

        def this(before:PlaceGroup, after:PlaceGroup, removed:ArrayList[Place], added:ArrayList[Place]) {
            oldActivePlaces = before;
            newActivePlaces = after;
            removedPlaces = removed;
            addedPlaces = added;
        }

        public def somethingChanged():Boolean = oldActivePlaces != newActivePlaces;
    }

    private val reserve:Long;
    private val mayShrink:Boolean;
    private var active:PlaceGroup;

    public def this() { this(0, false); }

    /** The last `numSpares` living places are kept aside. */
    public def this(numSpares:Long, allowShrinking:Boolean) {
        if (numSpares >= Place.numPlaces()) throw new IllegalArgumentException("Requested more spares than available places");
        reserve = numSpares;
        mayShrink = allowShrinking;
        val living = Place.places();
        val count = living.numPlaces() - numSpares;
        if (living instanceof PlaceGroup.SimplePlaceGroup) active = PlaceGroup.make(count);
        else active = new SparsePlaceGroup(new Rail[Place](count, (i:Long):Place => living(i)));
    }

    public def activePlaces():PlaceGroup = active;

    /** Unless the group may shrink, places are added so that there are as many spares as at first. */
    public def rebuildActivePlaces():ChangeDescription {
        val before = active;
        val removed = new ArrayList[Place]();
        val added = new ArrayList[Place]();
        for (place in before) if (place.isDead()) removed.add(place);
        if (removed.isEmpty()) return ChangeDescription(before, before, removed, added);
        val wanted = removed.size() + reserve - spares().size();
        if (wanted > 0 && !mayShrink) System.addPlacesAndWait(wanted, 20000);
        val waiting = spares();
        if (waiting.size() < removed.size() && !mayShrink) throw new Exception("Not enough spare places found for non-shrinking recovery");
        val after = new ArrayList[Place]();
        for (place in before) {
            if (!removed.contains(place)) after.add(place);
            else if (added.size() < waiting.size()) {
                val spare = waiting(added.size());
                added.add(spare);
                after.add(spare);
            }
        }
        active = new SparsePlaceGroup(after.toRail());
        return ChangeDescription(before, active, removed, added);
    }

    private def spares():ArrayList[Place] {
        val found = new ArrayList[Place]();
        for (place in Place.places()) if (!active.contains(place)) found.add(place);
        return found;
    }
}
