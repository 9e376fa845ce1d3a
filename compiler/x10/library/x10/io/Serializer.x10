package x10.io;

import x10.util.GrowableRail;
import x10.xrx.NativeList;
import x10.xrx.Opaque;
import x10.xrx.Runtime;

/** Collects values for a `Deserializer` to give back as copies. */
public final class Serializer implements Unserializable {
    /** Copies of the graphs that are complete. */
    private val copied:GrowableRail[Any] = new GrowableRail[Any]();
    /** The values of the current graph. They are copied together, so that what they share stays shared. */
    private val pending:GrowableRail[Any] = new GrowableRail[Any]();

    public def this() {}
    public def this(target:OutputStreamWriter) { Runtime.refuse[Long]("serializing to a stream"); }

    public def writeAny(value:Any):void { pending.add(value); }

    /** Objects written from now on are copied afresh, even if they were written before. */
    public def newObjectGraph():void {
        copied.addAll(Runtime.deepCopy[Rail[Any]](pending.toRail()));
        pending.clear();
    }

    /** The bytes are a ticket for the values, which any place of this run can hand to a `Deserializer`. */
    public def toRail():Rail[Byte] = NativeList.toRail[Byte](Serializer.deposit(snapshot()));
    public def dataBytesWritten():Int = Runtime.refuse[Int]("Serializer.dataBytesWritten");
    /** Here a ticket can be used any number of times. */
    public def addDeserializeCount(extraCount:Long):void {}

    def snapshot():Rail[Any] {
        newObjectGraph();
        return copied.toRail();
    }

    /** What an object writes of itself, uncopied. */
    public static def valuesOf(object:CustomSerialization):Rail[Any] {
        val serializer = new Serializer();
        object.serialize(serializer);
        serializer.copied.addAll(serializer.pending);
        return serializer.copied.toRail();
    }

    private static native def deposit(values:Rail[Any]):Opaque;
    static native def withdraw(ticket:Rail[Byte]):Rail[Any];
}
