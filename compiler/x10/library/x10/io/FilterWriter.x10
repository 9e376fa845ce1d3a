package x10.io;

/** A writer that passes everything on to another. */
public class FilterWriter extends Writer {
    private val target:Writer;

    public def this(target:Writer) { this.target = target; }
    protected def inner():Writer = target;

    public def close():void { target.close(); }
    public def flush():void { target.flush(); }
    public def write(value:Byte):void { target.write(value); }
    public def write(text:String):void { target.write(text); }
    public def write(bytes:Rail[Byte], offset:Long, count:Long):void { target.write(bytes, offset, count); }
}
