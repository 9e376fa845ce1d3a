package x10.lang;

/** One of the address spaces that a program runs in. */
public struct Place(id:Long) {
    public static FIRST_PLACE:Place = Place(0);
    public static INVALID_PLACE:Place = Place(-1);

    public def this(id:Long) {
        property(id);
        if (id < -1 || id >= Place.numPlaces()) throw new IllegalArgumentException(id + " is not a valid Place id");
    }

    public property id():Long = this.id;

    public static native def numPlaces():Long;
    public static def numAllPlaces():Long = numPlaces();

    /** Those that are not known to be dead. */
    public static def places():PlaceGroup {
        val all = PlaceGroup.make(numPlaces());
        if (numDead() == 0) return all;
        return all.filterDeadPlaces();
    }

    /** News of a death takes a moment to arrive. */
    public static native def numDead():Long;
    public static native def isDead(id:Long):Boolean;
    public def isDead():Boolean = Place.isDead(this.id);

    // Places have children only with GPUs.
    public def isCUDA():Boolean = false;
    public def parent():Place = this;

    public def toString():String = "Place(" + this.id + ")";
    public def equals(that:Place):Boolean = this.id == that.id;
    public def equals(that:Any):Boolean = that instanceof Place && this.id == (that as Place).id;
    public def hashCode():Int = this.id as Int;

    public static operator[T] (reference:GlobalRef[T]):Place = reference.home;
}

public type Place(id:Long) = Place{self.id == id};
public type Place(place:Place) = Place{self == place};
