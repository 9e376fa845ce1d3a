package x10.util.resilient.iterative;

import x10.util.Team;
import x10.util.resilient.PlaceManager;
import x10.xrx.Runtime;

/** Steps an application at every active place, with checkpoints, and goes back to the last one when a place dies. */
public class SPMDResilientIterativeExecutor(home:Place) {
    private val manager:GlobalRef[PlaceManager];
    private val interval:Long;
    /** Whether the application's steps keep the places together, so that no barrier is needed between them. */
    private val isInStep:Boolean;
    /** `null` with no interval, or outside resilient mode. */
    private val checkpoints:Checkpoints;
    private var team:Team;
    private var hammer:SimplePlaceHammer = null;

    public def this(itersPerCheckpoint:Long, sparePlaces:Long, supportShrinking:Boolean, implicitStepSynchronization:Boolean) {
        property(here);
        val places = new PlaceManager(sparePlaces, supportShrinking);
        manager = GlobalRef[PlaceManager](places);
        interval = itersPerCheckpoint;
        isInStep = implicitStepSynchronization;
        team = Team(places.activePlaces());
        checkpoints = interval > 0 && Runtime.RESILIENT_MODE > 0n ? new Checkpoints(places.activePlaces()) : null;
        if (checkpoints != null) hammer = new SimplePlaceHammer();
    }

    public def activePlaces():PlaceGroup = manager().activePlaces();
    public def team():Team = team;
    public def setHammer(hammer:SimplePlaceHammer):void { this.hammer = hammer; }
    public def run(app:SPMDResilientIterativeApp, startRunTime:Long):void { run(app); }

    public def run(app:SPMDResilientIterativeApp):void {
        if (hammer != null) hammer.scheduleTimers();
        if (checkpoints == null) {
            finish for (place in activePlaces()) at (place) async advance(app, 0, Long.MAX_VALUE);
            return;
        }
        var isBroken:Boolean = false;
        do {
            try {
                val restores = isBroken;
                if (restores) remake(app);
                else checkpoints.take(checkpoints.step < 0 ? 0 : checkpoints.step + interval, () => app.getCheckpointData_local());
                isBroken = false;
                finish for (place in activePlaces()) at (place) async {
                    if (restores) app.restore_local(checkpoints.last(), checkpoints.step);
                    advance(app, checkpoints.step, checkpoints.step + interval);
                }
            } catch (failure:Exception) {
                checkpoints.excuse(failure);
                isBroken = true;
            }
        } while (isBroken || !app.isFinished_local());
    }

    private def advance(app:SPMDResilientIterativeApp, from:Long, until:Long):void {
        for (var step:Long = from; step < until && !app.isFinished_local(); step++) {
            if (checkpoints != null && hammer.sayGoodBye(step)) System.killHere();
            if (!isInStep) team.barrier();
            app.step_local();
        }
    }

    private def remake(app:SPMDResilientIterativeApp):void {
        val changes = manager().rebuildActivePlaces();
        checkpoints.moveTo(changes);
        team = Team(changes.newActivePlaces);
        app.remake(changes, team);
    }
}
