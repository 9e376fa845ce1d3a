package x10.glb;

import x10.util.TeamReduction;

/** Global load balancing: runs a task queue at each place, moves work to idle places, and combines the results. */
public final class GLB[Queue, R]{Queue <: TaskQueue[Queue, R]} {
    private val workers:PlaceLocalHandle[Worker[Queue, R]];
    private val shown:Int;
    private val setupNanos:Long;

    /** `tree` says that all work grows from the first place, so that the others start idle. */
    public def this(init:()=>Queue, parameters:GLBParameters, tree:Boolean) {
        val began = System.nanoTime();
        shown = parameters.v;
        workers = PlaceLocalHandle.make[Worker[Queue, R]](
            Place.places(), ():Worker[Queue, R] => new Worker[Queue, R](init(), parameters.n, tree));
        setupNanos = System.nanoTime() - began;
    }

    public def taskQueue():Queue = workers().queue;

    /** `start` puts the first work in the queue of this place. */
    public def run(start:()=>void):Rail[R] = timed(() => {
        start();
        workers().wake(workers, null);
    });

    /** For queues that all start with work. */
    public def runParallel():Rail[R] = timed(() => {
        for (place in Place.places()) at (place) async workers().wake(workers, null);
    });

    public def collectResults():Rail[R] {
        val own = taskQueue().getResult();
        val parts = new Rail[Rail[R]](Place.numPlaces(), (id:Long):Rail[R] => at (Place(id)) taskQueue().getResult().getResult());
        val total = new Rail[R](parts(0).size);
        TeamReduction.combineAll[R](parts, total, 0, own.getReduceOperator());
        return total;
    }

    private def timed(work:()=>void):Rail[R] {
        val began = System.nanoTime();
        finish work();
        val worked = System.nanoTime();
        val result = collectResults();
        val collected = System.nanoTime();
        if (shows(GLBParameters.SHOW_RESULT_FLAG)) taskQueue().getResult().display(result);
        if (shows(GLBParameters.SHOW_TIMING_FLAG)) {
            Console.OUT.println("Setup time(s):" + setupNanos / 1e9);
            Console.OUT.println("Process time(s):" + (worked - began) / 1e9);
            Console.OUT.println("Result reduce time(s):" + (collected - worked) / 1e9);
        }
        if (shows(GLBParameters.SHOW_TASKFRAME_LOG_FLAG)) for (place in Place.places()) at (place) taskQueue().printLog();
        if (shows(GLBParameters.SHOW_GLB_FLAG)) {
            for (place in Place.places()) Console.OUT.println(place + " did " + (at (place) taskQueue().count()) + " tasks");
        }
        return result;
    }

    private def shows(flag:Int):Boolean = (shown & flag) != 0n;
}
