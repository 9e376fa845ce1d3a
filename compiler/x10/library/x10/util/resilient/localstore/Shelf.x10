package x10.util.resilient.localstore;

import x10.util.HashMap;
import x10.util.concurrent.Lock;

/** What one place holds of a `ResilientStore`: its own maps, and the backup of those of the place before it. */
final class Shelf {
    var own:Maps = new Maps();
    var backup:Maps = new Maps();
    /** Where the backup of `own` is. */
    var keeper:Place;

    def this(keeper:Place) { this.keeper = keeper; }

    static final class Entries {
        val values = new HashMap[String, Cloneable]();
        /** Held for the length of a transaction. */
        private transient var lock:Lock = null;

        def lock():Lock {
            atomic {
                if (lock == null) lock = new Lock();
                return lock;
            }
        }

        /** `null` stands for a deletion. */
        def apply(changes:HashMap[String, Cloneable]):void {
            atomic for (change in changes.entries()) {
                if (change.getValue() == null) values.remove(change.getKey());
                else values.put(change.getKey(), change.getValue());
            }
        }
    }

    static final class Maps {
        private val byName = new HashMap[String, Entries]();

        operator this(name:String):Entries {
            atomic {
                if (!byName.containsKey(name)) byName.put(name, new Entries());
                return byName.getOrThrow(name);
            }
        }
    }
}
