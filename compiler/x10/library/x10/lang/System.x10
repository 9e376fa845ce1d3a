package x10.lang;

import x10.util.HashMap;
import x10.util.Map;
import x10.xrx.NativeList;
import x10.xrx.Opaque;
import x10.xrx.PlaceWatch;
import x10.xrx.Runtime;

public class System {
    /** Time is virtual: it passes as activities compute, and jumps ahead when all of them sleep. */
    public static native def currentTimeMillis():Long;
    public static native def nanoTime():Long;
    public static native def sleep(millis:Long):Boolean;
    public static def threadSleep(millis:Long):Boolean = sleep(millis);

    /** The status that the program ends with. */
    public static native def setExitCode(exitCode:Int):void;

    /** `null` for a variable that is not set. */
    public static native def getenv(name:String):String;

    public static def getenv():Map[String, String] {
        val variables = new HashMap[String, String]();
        for (name in NativeList.toRail[String](variableNames())) variables.put(name, getenv(name));
        return variables;
    }

    private static native def variableNames():Opaque;

    /** Properties belong to the Java virtual machine, and X10 code has no way to read one. */
    public static def setProperty(name:String, value:String):void {}
    /** A request that the collector is free to ignore. */
    public static def gc():void {}
    public static def heapSize():Long = Runtime.refuse[Long]("System.heapSize");

    public static def identityHashCode(object:Any):Int = Runtime.identityHashCode(object);
    public static native def identityTypeName(object:Any):String;
    public static def identityEquals(a:Any, b:Any):Boolean = a == b;
    public static def identityToString(object:Any):String =
        identityTypeName(object) + "@" + (identityHashCode(object) as UInt).toHexString();

    /** The place dies, as if its node had failed. Only a program in resilient mode goes on. */
    public static def killHere():void { kill(here.id); }
    public static def killThere(victim:Place):void { kill(victim.id); }
    private static native def kill(place:Long):void;

    /** Gives the number of places that were added. They join at once. */
    public static native def addPlaces(count:Long):Long;
    public static def addPlacesAndWait(count:Long, timeout:Long):Long = addPlaces(count);

    // A handler runs at the place that registered it, in an activity that no `finish` waits for.
    public static def registerPlaceAddedHandler(handler:(Place)=>void):void {
        if (Runtime.isResilient()) PlaceWatch.ADDITIONS.register(handler);
    }

    public static def registerPlaceRemovedHandler(handler:(Place)=>void):void {
        if (Runtime.isResilient()) PlaceWatch.REMOVALS.register(handler);
    }
}
