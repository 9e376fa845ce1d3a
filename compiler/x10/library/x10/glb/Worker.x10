package x10.glb;

import x10.util.ArrayList;

/**
 * One place's part in load balancing. A place that runs dry asks the next one for work and rests, and work that arrives
 * wakes it. So the `finish` around the first activities ends exactly when all the work is done.
 */
final class Worker[Queue, R]{Queue <: TaskQueue[Queue, R]} {
    val queue:Queue;
    private val chunk:Long;
    private val arrived:ArrayList[TaskBag] = new ArrayList[TaskBag]();
    private var isWorking:Boolean = false;
    /** Whether the place before this one waits for work. */
    private var isAsked:Boolean;

    def this(queue:Queue, chunk:Long, isAsked:Boolean) {
        this.queue = queue;
        this.chunk = chunk;
        this.isAsked = isAsked && Place.numPlaces() > 1;
    }

    /** `bag` is `null` for a place that starts with work of its own. */
    def wake(workers:PlaceLocalHandle[Worker[Queue, R]], bag:TaskBag):void {
        val wasWorking:Boolean;
        atomic {
            if (bag != null) arrived.add(bag);
            wasWorking = isWorking;
            isWorking = true;
        }
        if (!wasWorking) work(workers);
    }

    private def work(workers:PlaceLocalHandle[Worker[Queue, R]]):void {
        val context = new Context[Queue, R]();
        var goesOn:Boolean = true;
        while (goesOn) {
            atomic while (!arrived.isEmpty()) queue.merge(arrived.removeLast());
            while (queue.process(chunk, context)) share(workers);
            atomic goesOn = isWorking = !arrived.isEmpty();
        }
        if (Place.numPlaces() > 1) at (Place.places().next(here)) async atomic workers().isAsked = true;
    }

    private def share(workers:PlaceLocalHandle[Worker[Queue, R]]):void {
        val bag:TaskBag;
        atomic {
            bag = isAsked ? queue.split() : null;
            if (bag != null) isAsked = false;
        }
        if (bag != null) at (Place.places().prev(here)) async workers().wake(workers, bag);
    }
}
