package x10.lang;

import x10.util.Ordered;

/** A signed 32-bit integer. Arithmetic wraps around. */
public struct Int implements Comparable[Int], Arithmetic[Int], Bitwise[Int], Ordered[Int] {
    public static MIN_VALUE:Int = -2147483648n;
    public static MAX_VALUE:Int = 2147483647n;

    public static native def parse(text:String, radix:Int):Int;
    public static def parse(text:String):Int = parse(text, 10n);
    public static def parseInt(text:String, radix:Int):Int = parse(text, radix);
    public static def parseInt(text:String):Int = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof Int && this == (that as Int);
    public def equals(that:Int):Boolean = this == that;
    public def compareTo(that:Int):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0n);

    public native def reverse():Int;
    public native def highestOneBit():Int;
    public native def lowestOneBit():Int;
    public native def numberOfLeadingZeros():Int;
    public native def numberOfTrailingZeros():Int;
    public native def bitCount():Int;
    public native def rotateLeft(distance:Int):Int;
    public def rotateRight(distance:Int):Int = rotateLeft(-distance);
    public native def reverseBytes():Int;

    public static operator (min:Int) .. (max:Int):IntRange = IntRange(min, max);
    public operator this < (that:Int):Boolean = this < that;
    public operator this > (that:Int):Boolean = this > that;
    public operator this <= (that:Int):Boolean = this <= that;
    public operator this >= (that:Int):Boolean = this >= that;
    public operator + this:Int = this;
    public operator - this:Int = -this;
    public operator this + (that:Int):Int = this + that;
    public operator this - (that:Int):Int = this - that;
    public operator this * (that:Int):Int = this * that;
    public operator this / (that:Int):Int = this / that;
    public operator this % (that:Int):Int = this % that;
    public operator ~ this:Int = ~this;
    public operator this & (that:Int):Int = this & that;
    public operator this | (that:Int):Int = this | that;
    public operator this ^ (that:Int):Int = this ^ that;
    public operator this << (count:Long):Int = this << count;
    public operator this >> (count:Long):Int = this >> count;
    public operator this >>> (count:Long):Int = this >>> count;
}

public type Int(value:Int) = Int{self == value};
