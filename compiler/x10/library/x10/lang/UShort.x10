package x10.lang;

import x10.util.Ordered;

/** An unsigned 16-bit integer. Arithmetic wraps around. */
public struct UShort implements Comparable[UShort], Arithmetic[UShort], Bitwise[UShort], Ordered[UShort] {
    public static MIN_VALUE:UShort = 0us;
    public static MAX_VALUE:UShort = 65535us;

    public static native def parse(text:String, radix:Int):UShort;
    public static def parse(text:String):UShort = parse(text, 10n);
    public static def parseUShort(text:String, radix:Int):UShort = parse(text, radix);
    public static def parseUShort(text:String):UShort = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof UShort && this == (that as UShort);
    public def equals(that:UShort):Boolean = this == that;
    public def compareTo(that:UShort):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0us);

    public native def reverse():UShort;
    public native def reverseBytes():UShort;

    public operator this < (that:UShort):Boolean = this < that;
    public operator this > (that:UShort):Boolean = this > that;
    public operator this <= (that:UShort):Boolean = this <= that;
    public operator this >= (that:UShort):Boolean = this >= that;
    public operator + this:UShort = this;
    public operator - this:UShort = -this;
    public operator this + (that:UShort):UShort = this + that;
    public operator this - (that:UShort):UShort = this - that;
    public operator this * (that:UShort):UShort = this * that;
    public operator this / (that:UShort):UShort = this / that;
    public operator this % (that:UShort):UShort = this % that;
    public operator ~ this:UShort = ~this;
    public operator this & (that:UShort):UShort = this & that;
    public operator this | (that:UShort):UShort = this | that;
    public operator this ^ (that:UShort):UShort = this ^ that;
    public operator this << (count:Long):UShort = this << count;
    public operator this >> (count:Long):UShort = this >> count;
    public operator this >>> (count:Long):UShort = this >>> count;
}

public type UShort(value:UShort) = UShort{self == value};
