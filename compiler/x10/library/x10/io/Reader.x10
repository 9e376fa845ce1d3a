package x10.io;

import x10.util.GrowableRail;

/** Somewhere to get bytes from. Every read throws `EOFException` when too few are left. */
public abstract class Reader {
    public abstract def close():void;
    public abstract def read():Byte;
    public abstract def read(bytes:Rail[Byte], offset:Long, count:Long):void;
    /** A number of bytes that can be read without waiting. More may follow. */
    public abstract def available():Long;
    public abstract def skip(count:Long):void;
    public abstract def mark(limit:Long):void;
    public abstract def reset():void;
    public abstract def markSupported():Boolean;

    public def readBoolean():Boolean = read() != 0y;
    public def readByte():Byte = read();
    public def readUByte():UByte = read() as UByte;
    public def readChar():Char = Char.chr(readBits(1) as Int);
    public def readShort():Short = readBits(2) as Short;
    public def readUShort():UShort = readBits(2) as UShort;
    public def readInt():Int = readBits(4) as Int;
    public def readUInt():UInt = readBits(4) as UInt;
    public def readLong():Long = readBits(8);
    public def readULong():ULong = readBits(8) as ULong;
    public def readFloat():Float = Float.fromIntBits(readInt());
    public def readDouble():Double = Double.fromLongBits(readLong());

    private def readBits(byteCount:Long):Long {
        var bits:Long = 0;
        for (1..byteCount) bits = (bits << 8) | ((read() as Long) & 0xff);
        return bits;
    }

    /** The next line, without its ending. The last line need not have one. */
    public def readLine():String {
        val line = new GrowableRail[Byte]();
        try {
            for (var next:Byte = read(); next != 10y; next = read()) line.add(next);
        } catch (end:EOFException) {
            if (line.isEmpty()) throw end;
        }
        return new String(line);
    }

    public final def read[T](marshal:Marshal[T]):T = marshal.read(this);
    public final def read[T](marshal:Marshal[T], values:Rail[T]):void { read[T](marshal, values, 0, values.size); }

    public final def read[T](marshal:Marshal[T], values:Rail[T], offset:Long, count:Long):void {
        for (i in offset..(offset + count - 1)) values(i) = marshal.read(this);
    }

    public def lines():ReaderIterator[String] = new ReaderIterator[String](Marshal.LINE, this);
    public def chars():ReaderIterator[Char] = new ReaderIterator[Char](Marshal.CHAR, this);
    public def bytes():ReaderIterator[Byte] = new ReaderIterator[Byte](Marshal.BYTE, this);
}
