package x10.io;

import x10.xrx.Runtime;

/** Gives back, in order, copies of what a `Serializer` was given. */
public final class Deserializer implements Unserializable {
    private val values:Rail[Any];
    private var next:Long = 0;

    public def this(serializer:Serializer) { this(serializer.snapshot(), true); }
    public def this(bytes:Rail[Byte]) { this(Serializer.withdraw(bytes), true); }
    public def this(source:InputStreamReader) { values = Runtime.refuse[Rail[Any]]("deserializing from a stream"); }

    private def this(values:Rail[Any], copy:Boolean) { this.values = copy ? Runtime.deepCopy[Rail[Any]](values) : values; }

    /** Over values that are copies already. */
    public static def over(values:Rail[Any]):Deserializer = new Deserializer(values, false);

    public def readAny():Any {
        if (next == values.size) throw new SerializationException("More values were read than were written");
        return values(next++);
    }
}
