package x10.io;

import x10.xrx.Opaque;

/** Writes to a file or to a standard stream. */
public class OutputStreamWriter extends Writer {
    private val channel:Opaque;

    def this(channel:Opaque) { this.channel = channel; }

    static def standard(errors:Boolean):OutputStreamWriter = new OutputStreamWriter(standardChannel(errors));
    private static native def standardChannel(errors:Boolean):Opaque;
    static native def open(path:String, append:Boolean):Opaque;

    public native def close():void;
    public native def flush():void;
    public native def write(value:Byte):void;
    public native def write(text:String):void;
    public native def write(bytes:Rail[Byte], offset:Long, count:Long):void;
}
