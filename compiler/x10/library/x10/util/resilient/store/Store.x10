package x10.util.resilient.store;

import x10.util.HashMap;
import x10.util.resilient.PlaceManager.ChangeDescription;
import x10.util.resilient.localstore.Cloneable;

/** A map for each place of a group. The place that takes over from a dead one gets its map. */
public abstract class Store[V]{V haszero, V <: Cloneable} {
    public static def make[V](name:String, activePlaces:PlaceGroup){V haszero, V <: Cloneable}:Store[V] =
        new NativeStore[V](name, activePlaces);

    public abstract def get(key:String):V;
    public abstract def set(key:String, value:V):void;
    public abstract def setAll(pairs:HashMap[String, V]):void;
    /** Sets a key here and another at `place`. After a recovery, both are set or neither is. */
    public abstract def set2(key:String, value:V, place:Place, key2:String, value2:V):void;

    public def getRemote(place:Place, key:String):V = at (place) get(key);
    public def setRemote(place:Place, key:String, value:V):void { at (place) set(key, value); }

    public abstract def getActivePlaces():PlaceGroup;
    public abstract def updateForChangedPlaces(changes:ChangeDescription):void;
}
