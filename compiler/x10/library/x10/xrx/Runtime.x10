package x10.xrx;

import x10.compiler.Uncounted;
import x10.io.CustomSerialization;
import x10.io.Deserializer;
import x10.io.Reader;
import x10.io.Serializer;
import x10.io.StringWriter;
import x10.io.Printer;
import x10.io.Writer;
import x10.util.Map;

/** The runtime's own services. Programs use a few, and compiled code uses the rest. */
public final class Runtime {
    /** The worker threads of a place: `X10_NTHREADS`, or else 1. Activities interleave whatever it is. */
    public static NTHREADS:Int = workerCount();
    public static MAX_THREADS:Int = 1000n;
    public static STATIC_THREADS:Boolean = false;
    public static STRICT_FINISH:Boolean = false;
    public static RESILIENT_MODE:Int = isResilient() ? Int.parse(System.getenv("X10_RESILIENT_MODE")) : 0n;
    public static env:Map[String, String] = System.getenv();

    private static def workerCount():Int {
        val setting = System.getenv("X10_NTHREADS");
        return setting == null ? 1n : Math.max(1n, Int.parse(setting));
    }

    public static def println():void { Console.ERR.println(); }
    public static def println(value:Any):void { Console.ERR.println(value); }
    public static def printf[T](format:String, value:T):void { Console.ERR.printf(format, value as Any); }

    public static def home():Place = here;
    public static def hereInt():Int = here.id as Int;
    public static def hereLong():Long = here.id;
    public static def getName():String = here.id + "@localhost";
    public static def workerId():Int = 0n;
    /** The number of a worker that no other living activity of this place has. */
    public static native def takeWorker():Long;
    public static def poolSize():Int = NTHREADS;
    public static def processStartNanos():Long = 0;

    public static def sleep(millis:Long):Boolean = System.sleep(millis);
    public static def threadSleep(millis:Long):Boolean = System.sleep(millis);
    /** Lets other activities run. */
    public static native def probe():void;
    public static def x10rtProbe():void { probe(); }

    // A blocked activity holds no thread here, so there is no pool to grow or shrink.
    public static def increaseParallelism():void {}
    public static def decreaseParallelism(count:Int):void {}

    public static def runAt(place:Place, body:()=>void, profile:Profile):void { at (place) body(); }
    public static def evalAt[T](place:Place, evaluate:()=>T, profile:Profile):T = at (place) evaluate();
    public static def runImmediateAt(place:Place, body:()=>void):void { at (place) body(); }
    public static def evalImmediateAt[T](place:Place, evaluate:()=>T):T = at (place) evaluate();
    public static def runAsync(body:()=>void):void { async body(); }
    public static def runUncountedAsync(body:()=>void):void { @Uncounted async body(); }
    public static def runFinish(body:()=>void):void { finish body(); }

    public static def execForRead(command:String):Reader = Runtime.refuse[Reader]("starting other programs");
    public static def execForWrite(command:String):Writer = Runtime.refuse[Writer]("starting other programs");

    /** A copy such as `at` makes. */
    public static native def deepCopy[T](value:T):T;
    public static def deepCopy[T](value:T, profile:Profile):T = Runtime.deepCopy[T](value);
    public static native def identityHashCode(object:Any):Int;
    public static native def ensureNotInAtomic():void;

    /** Ends the run, saying that Homeplace lacks `feature`. */
    public static native def refuse[T](feature:String):T;

    public static native def registerClocks(clocks:Rail[Clock]):Opaque;
    public static native def dropClocks():void;
    public static native def exitCode():Int;
    public static native def isResilient():Boolean;
    public static native def placesAtStart():Long;
    public static def deadPlace(id:Long):DeadPlaceException = new DeadPlaceException(Place(id));

    public static def serialize(object:CustomSerialization):Rail[Any] = Serializer.valuesOf(object);
    public static def deserializer(values:Rail[Any]):Deserializer = Deserializer.over(values);

    public static def describeUncaught(error:CheckedThrowable):String {
        val text = new StringWriter();
        error.printStackTrace(new Printer(text));
        return text.result();
    }

    public static def reportUncounted(error:CheckedThrowable):void {
        Console.ERR.print("Uncaught exception in uncounted activity\n" + describeUncaught(error));
    }

    /** Marks objects that a `GlobalRef` need not keep alive. */
    public interface Mortal {}

    /** The cost of an `at`. Homeplace moves no bytes, and leaves these at zero. */
    public static class Profile {
        public var bytes:Long;
        public var serializationNanos:Long;
        public var communicationNanos:Long;

        public def reset():void {
            bytes = 0;
            serializationNanos = 0;
            communicationNanos = 0;
        }
    }

    /** As on the Java back end, there is only ordinary memory. */
    public static class MemoryAllocator {
        public static DEFAULT_ALLOCATOR:MemoryAllocator = new MemoryAllocator();

        public static def hugePagesAvailable():Boolean = false;
        public static def congruentAvailable():Boolean = false;
        public static def requestAllocator(hugePages:Boolean, congruent:Boolean):MemoryAllocator = DEFAULT_ALLOCATOR;

        public static def requireAllocator(hugePages:Boolean, congruent:Boolean):MemoryAllocator {
            if (hugePages || congruent) throw new OutOfMemoryError("Huge pages and congruent memory are not available");
            return DEFAULT_ALLOCATOR;
        }
    }
}
