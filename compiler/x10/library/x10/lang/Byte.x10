package x10.lang;

import x10.util.Ordered;

/** A signed 8-bit integer. Arithmetic wraps around. */
public struct Byte implements Comparable[Byte], Arithmetic[Byte], Bitwise[Byte], Ordered[Byte] {
    public static MIN_VALUE:Byte = -128y;
    public static MAX_VALUE:Byte = 127y;

    public static native def parse(text:String, radix:Int):Byte;
    public static def parse(text:String):Byte = parse(text, 10n);
    public static def parseByte(text:String, radix:Int):Byte = parse(text, radix);
    public static def parseByte(text:String):Byte = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof Byte && this == (that as Byte);
    public def equals(that:Byte):Boolean = this == that;
    public def compareTo(that:Byte):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0y);

    public native def reverse():Byte;

    public operator this < (that:Byte):Boolean = this < that;
    public operator this > (that:Byte):Boolean = this > that;
    public operator this <= (that:Byte):Boolean = this <= that;
    public operator this >= (that:Byte):Boolean = this >= that;
    public operator + this:Byte = this;
    public operator - this:Byte = -this;
    public operator this + (that:Byte):Byte = this + that;
    public operator this - (that:Byte):Byte = this - that;
    public operator this * (that:Byte):Byte = this * that;
    public operator this / (that:Byte):Byte = this / that;
    public operator this % (that:Byte):Byte = this % that;
    public operator ~ this:Byte = ~this;
    public operator this & (that:Byte):Byte = this & that;
    public operator this | (that:Byte):Byte = this | that;
    public operator this ^ (that:Byte):Byte = this ^ that;
    public operator this << (count:Long):Byte = this << count;
    public operator this >> (count:Long):Byte = this >> count;
    public operator this >>> (count:Long):Byte = this >>> count;
}

public type Byte(value:Byte) = Byte{self == value};
