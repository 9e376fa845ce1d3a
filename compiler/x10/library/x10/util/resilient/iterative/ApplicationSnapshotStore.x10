package x10.util.resilient.iterative;

import x10.util.HashMap;
import x10.util.HashSet;
import x10.util.resilient.localstore.Cloneable;
import x10.util.resilient.localstore.Snapshottable;

/** The objects that a checkpoint saves. */
public class ApplicationSnapshotStore {
    private val objects = new HashMap[String, Snapshottable]();
    private val readOnly = new HashSet[String]();

    public def save(key:String, object:Snapshottable):void {
        objects.put(key, object);
        readOnly.remove(key);
    }

    /** Only the first checkpoint saves it. */
    public def saveReadOnly(key:String, object:Snapshottable):void {
        objects.put(key, object);
        readOnly.add(key);
    }

    public def getCheckpointData_local(first:Boolean):HashMap[String, Cloneable] {
        val snapshots = new HashMap[String, Cloneable]();
        for (entry in objects.entries()) {
            if (first || !readOnly.contains(entry.getKey())) snapshots.put(entry.getKey(), entry.getValue().makeSnapshot_local());
        }
        return snapshots;
    }

    public def restore_local(snapshots:HashMap[String, Cloneable]):void {
        for (entry in objects.entries()) entry.getValue().restoreSnapshot_local(snapshots.getOrThrow(entry.getKey()));
    }
}
