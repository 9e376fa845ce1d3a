package x10.util.concurrent;

/** A lock whose holder can wait to be notified. */
public class Monitor extends Lock {
    public def this() {}

    /** Gives the lock up until another activity calls `release`, and then takes it again. */
    public native def await():void;
    /** Wakes those that wait, and unlocks. */
    public native def release():void;
}
