package x10.io;

import x10.util.StringBuilder;

/** Gathers what is written into a string. A byte becomes the character of its code. */
public class StringWriter extends Writer {
    private val text:StringBuilder = new StringBuilder();

    public def this() {}

    public def write(value:Byte):void { text.add(Char.chr((value as Int) & 0xffn)); }
    public def write(more:String):void { text.add(more); }

    public def write(bytes:Rail[Byte], offset:Long, count:Long):void {
        for (i in offset..(offset + count - 1)) write(bytes(i));
    }

    public def size():Long = text.length();
    public def result():String = text.result();
    public def flush():void {}
    public def close():void {}
}
