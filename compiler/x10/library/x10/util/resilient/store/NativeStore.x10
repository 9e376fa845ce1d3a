package x10.util.resilient.store;

import x10.util.ArrayList;
import x10.util.HashMap;
import x10.util.resilient.PlaceManager.ChangeDescription;
import x10.util.resilient.localstore.Cloneable;
import x10.util.resilient.localstore.ResilientNativeMap;
import x10.util.resilient.localstore.ResilientStore;

/** A `Store` in the memory of the places themselves. */
public class NativeStore[V]{V haszero, V <: Cloneable} extends Store[V] {
    /** A `set2` that has begun. It names the other place by position, which a death does not change. */
    private static final class Intent(key:String, value:Cloneable, position:Long, key2:String, value2:Cloneable) implements Cloneable {
        public def clone():Cloneable = this;
    }

    private val store:ResilientStore;
    private val values:ResilientNativeMap;
    private val intents:ResilientNativeMap;

    def this(name:String, activePlaces:PlaceGroup) {
        store = ResilientStore.make(activePlaces);
        values = store.makeMap("values");
        intents = store.makeMap("intents");
    }

    public def get(key:String):V = values.get(key) as V;
    public def set(key:String, value:V):void { values.set(key, value); }
    public def getActivePlaces():PlaceGroup = store.getActivePlaces();

    public def setAll(pairs:HashMap[String, V]):void {
        val transaction = values.startLocalTransaction();
        for (pair in pairs.entries()) transaction.put(pair.getKey(), pair.getValue());
        transaction.commit();
    }

    public def set2(key:String, value:V, place:Place, key2:String, value2:V):void {
        val intent = new Intent(key, value, getActivePlaces().indexOf(place), key2, value2);
        intents.set(key, intent);
        fulfil(intent);
    }

    public def updateForChangedPlaces(changes:ChangeDescription):void {
        store.updateForChangedPlaces(changes);
        finish for (place in getActivePlaces()) at (place) async {
            val keys = new ArrayList[String]();
            keys.addAll(intents.keySet());
            for (key in keys) fulfil(intents.get(key) as Intent);
        }
    }

    private def fulfil(intent:Intent):void {
        finish {
            at (getActivePlaces()(intent.position)) async values.set(intent.key2, intent.value2);
            values.set(intent.key, intent.value);
        }
        intents.delete(intent.key);
    }
}
