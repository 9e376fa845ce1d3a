package x10.lang;

import x10.util.Ordered;

/** An unsigned 32-bit integer. Arithmetic wraps around. */
public struct UInt implements Comparable[UInt], Arithmetic[UInt], Bitwise[UInt], Ordered[UInt] {
    public static MIN_VALUE:UInt = 0un;
    public static MAX_VALUE:UInt = 4294967295un;

    public static native def parse(text:String, radix:Int):UInt;
    public static def parse(text:String):UInt = parse(text, 10n);
    public static def parseUInt(text:String, radix:Int):UInt = parse(text, radix);
    public static def parseUInt(text:String):UInt = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof UInt && this == (that as UInt);
    public def equals(that:UInt):Boolean = this == that;
    public def compareTo(that:UInt):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0un);

    public native def reverse():UInt;
    public native def highestOneBit():UInt;
    public native def lowestOneBit():UInt;
    public native def numberOfLeadingZeros():Int;
    public native def numberOfTrailingZeros():Int;
    public native def bitCount():Int;
    public native def rotateLeft(distance:Int):UInt;
    public def rotateRight(distance:Int):UInt = rotateLeft(-distance);
    public native def reverseBytes():UInt;

    public operator this < (that:UInt):Boolean = this < that;
    public operator this > (that:UInt):Boolean = this > that;
    public operator this <= (that:UInt):Boolean = this <= that;
    public operator this >= (that:UInt):Boolean = this >= that;
    public operator + this:UInt = this;
    public operator - this:UInt = -this;
    public operator this + (that:UInt):UInt = this + that;
    public operator this - (that:UInt):UInt = this - that;
    public operator this * (that:UInt):UInt = this * that;
    public operator this / (that:UInt):UInt = this / that;
    public operator this % (that:UInt):UInt = this % that;
    public operator ~ this:UInt = ~this;
    public operator this & (that:UInt):UInt = this & that;
    public operator this | (that:UInt):UInt = this | that;
    public operator this ^ (that:UInt):UInt = this ^ that;
    public operator this << (count:Long):UInt = this << count;
    public operator this >> (count:Long):UInt = this >> count;
    public operator this >>> (count:Long):UInt = this >>> count;
}

public type UInt(value:UInt) = UInt{self == value};
