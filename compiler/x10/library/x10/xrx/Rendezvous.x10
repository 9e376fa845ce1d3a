package x10.xrx;

/** Where a fixed number of parties meet, again and again, and each sees what the others brought. */
public struct Rendezvous {
    private val state:Opaque;

    private def this(state:Opaque) { this.state = state; }
    public static def make(parties:Long):Rendezvous = Rendezvous(create(parties));
    /** The one that all places of the run share. */
    public static def world():Rendezvous = Rendezvous(ofAllPlaces());

    private static native def create(parties:Long):Opaque;
    private static native def ofAllPlaces():Opaque;
    public native def id():Int;
    /** Once this place is dead, `meet` throws `DeadPlaceException`. */
    public native def enlist(place:Long):void;

    /**
     * Waits until all parties have come for the same `purpose`, which completes "waits for …", and gives what each
     * brought, uncopied, by role. A role of -1 takes any that is free.
     */
    public def meet[T](role:Long, brought:T, purpose:String):Rail[T] = NativeList.toRail[T](exchange[T](role, brought, purpose));
    private native def exchange[T](role:Long, brought:T, purpose:String):Opaque;
}
