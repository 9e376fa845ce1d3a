package x10.io;

/** How values of a type are read from and written to bytes. Numbers are big-endian. */
public interface Marshal[T] {
    def read(reader:Reader):T;
    def write(writer:Writer, value:T):void;

    public static BOOLEAN:BooleanMarshal = new BooleanMarshal();
    public static BYTE:ByteMarshal = new ByteMarshal();
    public static UBYTE:UByteMarshal = new UByteMarshal();
    public static CHAR:CharMarshal = new CharMarshal();
    public static SHORT:ShortMarshal = new ShortMarshal();
    public static USHORT:UShortMarshal = new UShortMarshal();
    public static INT:IntMarshal = new IntMarshal();
    public static UINT:UIntMarshal = new UIntMarshal();
    public static LONG:LongMarshal = new LongMarshal();
    public static ULONG:ULongMarshal = new ULongMarshal();
    public static FLOAT:FloatMarshal = new FloatMarshal();
    public static DOUBLE:DoubleMarshal = new DoubleMarshal();
    public static LINE:LineMarshal = new LineMarshal();

    public static class BooleanMarshal implements Marshal[Boolean] {
        public def read(reader:Reader):Boolean = reader.readBoolean();
        public def write(writer:Writer, value:Boolean):void { writer.writeBoolean(value); }
    }

    public static class ByteMarshal implements Marshal[Byte] {
        public def read(reader:Reader):Byte = reader.readByte();
        public def write(writer:Writer, value:Byte):void { writer.writeByte(value); }
    }

    public static class UByteMarshal implements Marshal[UByte] {
        public def read(reader:Reader):UByte = reader.readUByte();
        public def write(writer:Writer, value:UByte):void { writer.writeUByte(value); }
    }

    public static class CharMarshal implements Marshal[Char] {
        public def read(reader:Reader):Char = reader.readChar();
        public def write(writer:Writer, value:Char):void { writer.writeChar(value); }
    }

    public static class ShortMarshal implements Marshal[Short] {
        public def read(reader:Reader):Short = reader.readShort();
        public def write(writer:Writer, value:Short):void { writer.writeShort(value); }
    }

    public static class UShortMarshal implements Marshal[UShort] {
        public def read(reader:Reader):UShort = reader.readUShort();
        public def write(writer:Writer, value:UShort):void { writer.writeUShort(value); }
    }

    public static class IntMarshal implements Marshal[Int] {
        public def read(reader:Reader):Int = reader.readInt();
        public def write(writer:Writer, value:Int):void { writer.writeInt(value); }
    }

    public static class UIntMarshal implements Marshal[UInt] {
        public def read(reader:Reader):UInt = reader.readUInt();
        public def write(writer:Writer, value:UInt):void { writer.writeUInt(value); }
    }

    public static class LongMarshal implements Marshal[Long] {
        public def read(reader:Reader):Long = reader.readLong();
        public def write(writer:Writer, value:Long):void { writer.writeLong(value); }
    }

    public static class ULongMarshal implements Marshal[ULong] {
        public def read(reader:Reader):ULong = reader.readULong();
        public def write(writer:Writer, value:ULong):void { writer.writeULong(value); }
    }

    public static class FloatMarshal implements Marshal[Float] {
        public def read(reader:Reader):Float = reader.readFloat();
        public def write(writer:Writer, value:Float):void { writer.writeFloat(value); }
    }

    public static class DoubleMarshal implements Marshal[Double] {
        public def read(reader:Reader):Double = reader.readDouble();
        public def write(writer:Writer, value:Double):void { writer.writeDouble(value); }
    }

    public static class LineMarshal implements Marshal[String] {
        public def read(reader:Reader):String = reader.readLine();
        public def write(writer:Writer, line:String):void { writer.write(line); }
    }
}
