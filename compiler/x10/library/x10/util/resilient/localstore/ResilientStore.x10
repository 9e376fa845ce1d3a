package x10.util.resilient.localstore;

import x10.util.resilient.PlaceManager.ChangeDescription;
import x10.xrx.Runtime;

/** Data at each place of a group, with a backup at the next. It outlives any deaths but those of two neighbours at once. */
public class ResilientStore {
    private val shelves:PlaceLocalHandle[Shelf];
    private var active:PlaceGroup;

    private def this(places:PlaceGroup) {
        shelves = PlaceLocalHandle.make[Shelf](places, () => new Shelf(places.next(here)));
        active = places;
    }

    public static def make(places:PlaceGroup):ResilientStore = new ResilientStore(places);

    public def makeMap(name:String):ResilientNativeMap = new ResilientNativeMap(name, shelves);
    public def getActivePlaces():PlaceGroup = active;
    public def getVirtualPlaceId():Long = active.indexOf(here);

    /** Gives each new place the data of the dead one whose position it takes. */
    public def updateForChangedPlaces(changes:ChangeDescription):void {
        val places = changes.newActivePlaces;
        if (places.numPlaces() != active.numPlaces()) Runtime.refuse[Long]("a resilient store whose group of places shrinks");
        for (place in places) {
            if (active.contains(place) || active.contains(places.next(place))) continue;
            throw new Exception("The data of position " + places.indexOf(place) + " is lost: its place and its backup both died");
        }
        for (place in places) if (!active.contains(place)) ResilientStore.stock(shelves, place, places);
        active = places;
    }

    private static def stock(shelves:PlaceLocalHandle[Shelf], newcomer:Place, places:PlaceGroup):void {
        val keeper = places.next(newcomer);
        PlaceLocalHandle.addPlace[Shelf](shelves, newcomer, () => new Shelf(keeper));
        finish {
            at (keeper) async {
                val maps = shelves().backup;
                at (newcomer) shelves().own = maps;
            }
            at (places.prev(newcomer)) async {
                val maps = shelves().own;
                at (newcomer) shelves().backup = maps;
                shelves().keeper = newcomer;
            }
        }
    }
}
