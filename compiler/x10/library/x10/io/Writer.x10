package x10.io;

/** Somewhere to send bytes. Text is written as UTF-8, and numbers big-endian. */
public abstract class Writer {
    public abstract def close():void;
    public abstract def flush():void;
    public abstract def write(value:Byte):void;
    public abstract def write(text:String):void;
    public abstract def write(bytes:Rail[Byte], offset:Long, count:Long):void;

    public def write(bytes:Rail[Byte]):void { write(bytes, 0, bytes.size); }
    public final def write[T](marshal:Marshal[T], value:T):void { marshal.write(this, value); }

    public def writeBoolean(value:Boolean):void { write(value ? 1y : 0y); }
    public def writeByte(value:Byte):void { write(value); }
    public def writeUByte(value:UByte):void { write(value as Byte); }
    /** Writes one byte: the low one of the character's code. */
    public def writeChar(value:Char):void { write(value.ord() as Byte); }
    public def writeShort(value:Short):void { writeBits(value as Long, 2); }
    public def writeUShort(value:UShort):void { writeBits(value as Long, 2); }
    public def writeInt(value:Int):void { writeBits(value as Long, 4); }
    public def writeUInt(value:UInt):void { writeBits(value as Long, 4); }
    public def writeLong(value:Long):void { writeBits(value, 8); }
    public def writeULong(value:ULong):void { writeBits(value as Long, 8); }
    public def writeFloat(value:Float):void { writeInt(value.toIntBits()); }
    public def writeDouble(value:Double):void { writeLong(value.toLongBits()); }

    private def writeBits(bits:Long, byteCount:Long):void {
        for (var shift:Long = 8 * (byteCount - 1); shift >= 0; shift -= 8) write((bits >> shift) as Byte);
    }
}
