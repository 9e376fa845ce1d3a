package x10.lang;

import x10.util.Ordered;

/** An unsigned 8-bit integer. Arithmetic wraps around. */
public struct UByte implements Comparable[UByte], Arithmetic[UByte], Bitwise[UByte], Ordered[UByte] {
    public static MIN_VALUE:UByte = 0uy;
    public static MAX_VALUE:UByte = 255uy;

    public static native def parse(text:String, radix:Int):UByte;
    public static def parse(text:String):UByte = parse(text, 10n);
    public static def parseUByte(text:String, radix:Int):UByte = parse(text, radix);
    public static def parseUByte(text:String):UByte = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof UByte && this == (that as UByte);
    public def equals(that:UByte):Boolean = this == that;
    public def compareTo(that:UByte):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0uy);

    public native def reverse():UByte;

    public operator this < (that:UByte):Boolean = this < that;
    public operator this > (that:UByte):Boolean = this > that;
    public operator this <= (that:UByte):Boolean = this <= that;
    public operator this >= (that:UByte):Boolean = this >= that;
    public operator + this:UByte = this;
    public operator - this:UByte = -this;
    public operator this + (that:UByte):UByte = this + that;
    public operator this - (that:UByte):UByte = this - that;
    public operator this * (that:UByte):UByte = this * that;
    public operator this / (that:UByte):UByte = this / that;
    public operator this % (that:UByte):UByte = this % that;
    public operator ~ this:UByte = ~this;
    public operator this & (that:UByte):UByte = this & that;
    public operator this | (that:UByte):UByte = this | that;
    public operator this ^ (that:UByte):UByte = this ^ that;
    public operator this << (count:Long):UByte = this << count;
    public operator this >> (count:Long):UByte = this >> count;
    public operator this >>> (count:Long):UByte = this >>> count;
}

public type UByte(value:UByte) = UByte{self == value};
