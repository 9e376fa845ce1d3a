package x10.util;

import x10.xrx.Runtime;

/**
 * An object for each worker thread of each place, made on first use. An activity takes a worker when it first asks, and
 * keeps it to its end, so no two activities use one object at once.
 */
public class WorkerLocalHandle[T]{T isref, T haszero} implements ()=>T, (T)=>void {
    private static final class Objects[U]{U isref, U haszero} {
        val byWorker = new HashMap[Long, U]();
        var init:()=>U;

        def this(init:()=>U) { this.init = init; }

        def all():ArrayList[U] {
            val found = new ArrayList[U]();
            atomic for (entry in byWorker.entries()) if (entry.getValue() != null) found.add(entry.getValue());
            return found;
        }
    }

    private val objects:PlaceLocalHandle[Objects[T]];

    public def this() { this(null); }
    public def this(init:()=>T) { objects = PlaceLocalHandle.make[Objects[T]](Place.places(), () => new Objects[T](init)); }

    public operator this():T {
        val worker = Runtime.takeWorker();
        val known:T;
        atomic known = objects().byWorker.getOrElse(worker, null);
        if (known != null) return known;
        val made = objects().init();
        this(made);
        return made;
    }

    public operator this(object:T):void {
        val worker = Runtime.takeWorker();
        atomic objects().byWorker.put(worker, object);
    }

    /** Also forgets the objects of this place. */
    public def initLocal(init:()=>T):void {
        atomic objects().byWorker.clear();
        objects().init = init;
    }

    public def applyLocal(operation:(T)=>void):void {
        finish for (object in objects().all()) async operation(object);
    }

    /** `null` if this place has no object. */
    public def reduceLocal(combine:(T, T)=>T):T {
        var result:T = null;
        for (object in objects().all()) result = result == null ? object : combine(result, object);
        return result;
    }

    public def reduceLocal(initial:T, combine:(T, T)=>T):T {
        var result:T = initial;
        for (object in objects().all()) result = combine(result, object);
        return result;
    }
}
