package x10.util.resilient.iterative;

import x10.util.resilient.PlaceManager;
import x10.xrx.Runtime;

/** Steps an application, with a checkpoint every so many steps, and goes back to the last one when a place dies. */
public class GlobalResilientIterativeExecutor(home:Place) {
    private val manager:GlobalRef[PlaceManager];
    private val interval:Long;
    /** `null` with no interval, or outside resilient mode. */
    private val checkpoints:Checkpoints;
    private var hammer:SimplePlaceHammer = null;

    public def this(itersPerCheckpoint:Long, sparePlaces:Long, supportShrinking:Boolean) {
        property(here);
        val places = new PlaceManager(sparePlaces, supportShrinking);
        manager = GlobalRef[PlaceManager](places);
        interval = itersPerCheckpoint;
        checkpoints = interval > 0 && Runtime.RESILIENT_MODE > 0n ? new Checkpoints(places.activePlaces()) : null;
        if (checkpoints != null) hammer = new SimplePlaceHammer();
    }

    public def activePlaces():PlaceGroup = manager().activePlaces();
    public def setHammer(hammer:SimplePlaceHammer):void { this.hammer = hammer; }
    public def run(app:GlobalResilientIterativeApp, startRunTime:Long):void { run(app); }

    public def run(app:GlobalResilientIterativeApp):void {
        if (hammer != null) hammer.scheduleTimers();
        if (checkpoints == null) {
            while (!app.isFinished()) app.step();
            return;
        }
        val objects = new ApplicationSnapshotStore();
        var step:Long = 0;
        var isBroken:Boolean = false;
        while (isBroken || !app.isFinished()) {
            try {
                if (isBroken) recover(app, objects);
                else save(app, objects, step);
                isBroken = false;
                for (step = checkpoints.step; step < checkpoints.step + interval && !app.isFinished(); step++) {
                    val victim = hammer.getVictimPlaceId(step);
                    if (victim != -1) System.killThere(Place(victim));
                    app.step();
                }
            } catch (failure:Exception) {
                checkpoints.excuse(failure);
                isBroken = true;
            }
        }
    }

    private def save(app:GlobalResilientIterativeApp, objects:ApplicationSnapshotStore, step:Long):void {
        app.checkpoint(objects);
        checkpoints.take(step, () => objects.getCheckpointData_local(step == 0));
    }

    private def recover(app:GlobalResilientIterativeApp, objects:ApplicationSnapshotStore):void {
        val saved = checkpoints;
        val changes = manager().rebuildActivePlaces();
        saved.moveTo(changes);
        app.remake(changes, saved.step);
        finish for (place in activePlaces()) at (place) async objects.restore_local(saved.last());
    }
}
