package x10.util.resilient.localstore;

import x10.util.HashMap;

/** Changes to this place's part of a map, which take effect together. Other transactions on it wait for `commit`. */
public class LocalTransaction {
    private val shelves:PlaceLocalHandle[Shelf];
    private val name:String;
    private val entries:Shelf.Entries;
    private val changes = new HashMap[String, Cloneable]();

    def this(shelves:PlaceLocalHandle[Shelf], name:String) {
        this.shelves = shelves;
        this.name = name;
        entries = shelves().own(name);
        entries.lock().lock();
    }

    /** `null` for a key with no value. */
    public def get(key:String):Cloneable {
        val value = current(key);
        return value == null ? null : value.clone();
    }

    /** Gives the value that the key had, as does `delete`. */
    public def put(key:String, value:Cloneable):Cloneable = change(key, value.clone());
    public def delete(key:String):Cloneable = change(key, null);

    /** If the place of the backup is dead, this throws and changes nothing. */
    public def commit():void {
        try {
            if (changes.size() > 0) LocalTransaction.backUp(shelves, name, changes);
            entries.apply(changes);
        } finally {
            entries.lock().unlock();
        }
    }

    private static def backUp(shelves:PlaceLocalHandle[Shelf], name:String, changes:HashMap[String, Cloneable]):void {
        finish at (shelves().keeper) async shelves().backup(name).apply(changes);
    }

    private def current(key:String):Cloneable = changes.getOrElse(key, entries.values.getOrElse(key, null));

    private def change(key:String, value:Cloneable):Cloneable {
        val old = current(key);
        changes.put(key, value);
        return old;
    }
}
