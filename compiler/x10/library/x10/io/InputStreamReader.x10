package x10.io;

import x10.xrx.Opaque;

/** Reads from a file or from standard input. */
public class InputStreamReader extends Reader {
    private val channel:Opaque;

    def this(channel:Opaque) { this.channel = channel; }

    static def standard():InputStreamReader = new InputStreamReader(standardChannel());
    private static native def standardChannel():Opaque;
    static native def open(path:String):Opaque;

    public native def close():void;
    public native def read():Byte;
    public native def read(bytes:Rail[Byte], offset:Long, count:Long):void;
    public native def readLine():String;
    public native def available():Long;
    public native def skip(count:Long):void;
    public native def mark(limit:Long):void;
    public native def reset():void;
    public def markSupported():Boolean = true;
    native def position():Long;
}
