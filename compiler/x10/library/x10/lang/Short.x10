package x10.lang;

import x10.util.Ordered;

/** A signed 16-bit integer. Arithmetic wraps around. */
public struct Short implements Comparable[Short], Arithmetic[Short], Bitwise[Short], Ordered[Short] {
    public static MIN_VALUE:Short = -32768s;
    public static MAX_VALUE:Short = 32767s;

    public static native def parse(text:String, radix:Int):Short;
    public static def parse(text:String):Short = parse(text, 10n);
    public static def parseShort(text:String, radix:Int):Short = parse(text, radix);
    public static def parseShort(text:String):Short = parse(text, 10n);

    public native def toString():String;
    public native def toString(radix:Int):String;
    public def toHexString():String = toString(16n);
    public def toOctalString():String = toString(8n);
    public def toBinaryString():String = toString(2n);

    public native def hashCode():Int;
    public def equals(that:Any):Boolean = that instanceof Short && this == (that as Short);
    public def equals(that:Short):Boolean = this == that;
    public def compareTo(that:Short):Int = this < that ? -1n : this > that ? 1n : 0n;
    public def signum():Int = compareTo(0s);

    public native def reverse():Short;
    public native def reverseBytes():Short;

    public operator this < (that:Short):Boolean = this < that;
    public operator this > (that:Short):Boolean = this > that;
    public operator this <= (that:Short):Boolean = this <= that;
    public operator this >= (that:Short):Boolean = this >= that;
    public operator + this:Short = this;
    public operator - this:Short = -this;
    public operator this + (that:Short):Short = this + that;
    public operator this - (that:Short):Short = this - that;
    public operator this * (that:Short):Short = this * that;
    public operator this / (that:Short):Short = this / that;
    public operator this % (that:Short):Short = this % that;
    public operator ~ this:Short = ~this;
    public operator this & (that:Short):Short = this & that;
    public operator this | (that:Short):Short = this | that;
    public operator this ^ (that:Short):Short = this ^ that;
    public operator this << (count:Long):Short = this << count;
    public operator this >> (count:Long):Short = this >> count;
    public operator this >>> (count:Long):Short = this >>> count;
}

public type Short(value:Short) = Short{self == value};
