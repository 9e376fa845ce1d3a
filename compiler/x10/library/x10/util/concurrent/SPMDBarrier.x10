package x10.util.concurrent;

import x10.xrx.Rendezvous;

/** A barrier for a fixed number of activities. */
public final class SPMDBarrier(count:Int) {
    private val meeting:Rendezvous;

    public def this(count:Int) {
        property(count);
        meeting = Rendezvous.make(count as Long);
    }

    /** The barrier only counts arrivals, so it need not know who will come. */
    public def register():void {}
    public def advance():void { meeting.meet[Boolean](-1, true, "the other activities to reach a barrier"); }
}
