package x10.lang;

import x10.util.Ordered;

/** A signed 64-bit integer. Arithmetic wraps around. */
public struct Long implements Comparable[Long], Arithmetic[Long], Bitwise[Long], Ordered[Long] {
    public static MIN_VALUE:Long = -9223372036854775808;
    public static MAX_VALUE:Long = 9223372036854775807;

    public static native def parse(text:String, radix:Int):Long;
    public static def parse(text:String):Long = parse(text, 10n);
    public static def parseLong(text:String, radix:Int):Long = parse(text, radix);
    public static def parseLong(text:String):Long = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof Long && this == (that as Long);
    public def equals(that:Long):Boolean = this == that;
    public def compareTo(that:Long):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0);

    public native def reverse():Long;
    public native def highestOneBit():Long;
    public native def lowestOneBit():Long;
    public native def numberOfLeadingZeros():Int;
    public native def numberOfTrailingZeros():Int;
    public native def bitCount():Int;
    public native def rotateLeft(distance:Int):Long;
    public def rotateRight(distance:Int):Long = rotateLeft(-distance);
    public native def reverseBytes():Long;

    public static operator (min:Long) .. (max:Long):LongRange = LongRange(min, max);
    public operator this < (that:Long):Boolean = this < that;
    public operator this > (that:Long):Boolean = this > that;
    public operator this <= (that:Long):Boolean = this <= that;
    public operator this >= (that:Long):Boolean = this >= that;
    public operator + this:Long = this;
    public operator - this:Long = -this;
    public operator this + (that:Long):Long = this + that;
    public operator this - (that:Long):Long = this - that;
    public operator this * (that:Long):Long = this * that;
    public operator this / (that:Long):Long = this / that;
    public operator this % (that:Long):Long = this % that;
    public operator ~ this:Long = ~this;
    public operator this & (that:Long):Long = this & that;
    public operator this | (that:Long):Long = this | that;
    public operator this ^ (that:Long):Long = this ^ that;
    public operator this << (count:Long):Long = this << count;
    public operator this >> (count:Long):Long = this >> count;
    public operator this >>> (count:Long):Long = this >>> count;
}

public type Long(value:Long) = Long{self == value};
