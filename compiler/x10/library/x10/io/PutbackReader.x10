package x10.io;

import x10.util.GrowableRail;

/** A reader that can be handed bytes back. The last handed back is the first read. */
public class PutbackReader extends FilterReader {
    private val returned:GrowableRail[Byte] = new GrowableRail[Byte]();

    public def this(source:Reader) { super(source); }

    public def putback(value:Byte):void { returned.add(value); }
    public def read():Byte = returned.isEmpty() ? super.read() : returned.removeLast();

    public def read(bytes:Rail[Byte], offset:Long, count:Long):void {
        for (i in offset..(offset + count - 1)) bytes(i) = read();
    }
}
