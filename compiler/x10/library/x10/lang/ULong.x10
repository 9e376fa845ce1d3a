package x10.lang;

import x10.util.Ordered;

/** An unsigned 64-bit integer. Arithmetic wraps around. */
public struct ULong implements Comparable[ULong], Arithmetic[ULong], Bitwise[ULong], Ordered[ULong] {
    public static MIN_VALUE:ULong = 0ul;
    public static MAX_VALUE:ULong = 18446744073709551615ul;

    public static native def parse(text:String, radix:Int):ULong;
    public static def parse(text:String):ULong = parse(text, 10n);
    public static def parseULong(text:String, radix:Int):ULong = parse(text, radix);
    public static def parseULong(text:String):ULong = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof ULong && this == (that as ULong);
    public def equals(that:ULong):Boolean = this == that;
    public def compareTo(that:ULong):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0ul);

    public native def reverse():ULong;
    public native def highestOneBit():ULong;
    public native def lowestOneBit():ULong;
    public native def numberOfLeadingZeros():Int;
    public native def numberOfTrailingZeros():Int;
    public native def bitCount():Int;
    public native def rotateLeft(distance:Int):ULong;
    public def rotateRight(distance:Int):ULong = rotateLeft(-distance);
    public native def reverseBytes():ULong;

    public operator this < (that:ULong):Boolean = this < that;
    public operator this > (that:ULong):Boolean = this > that;
    public operator this <= (that:ULong):Boolean = this <= that;
    public operator this >= (that:ULong):Boolean = this >= that;
    public operator + this:ULong = this;
    public operator - this:ULong = -this;
    public operator this + (that:ULong):ULong = this + that;
    public operator this - (that:ULong):ULong = this - that;
    public operator this * (that:ULong):ULong = this * that;
    public operator this / (that:ULong):ULong = this / that;
    public operator this % (that:ULong):ULong = this % that;
    public operator ~ this:ULong = ~this;
    public operator this & (that:ULong):ULong = this & that;
    public operator this | (that:ULong):ULong = this | that;
    public operator this ^ (that:ULong):ULong = this ^ that;
    public operator this << (count:Long):ULong = this << count;
    public operator this >> (count:Long):ULong = this >> count;
    public operator this >>> (count:Long):ULong = this >>> count;
}

public type ULong(value:ULong) = ULong{self == value};
