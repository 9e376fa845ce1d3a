package x10.lang;

import x10.util.Ordered;

/** A 64-bit IEEE 754 floating-point number. */
public struct Double implements Comparable[Double], Arithmetic[Double], Ordered[Double] {
    public static MIN_VALUE:Double = 4.9e-324;
    public static MIN_NORMAL:Double = 2.2250738585072014e-308;
    public static MAX_VALUE:Double = 1.7976931348623157e308;
    public static POSITIVE_INFINITY:Double = 1.0 / 0.0;
    public static NEGATIVE_INFINITY:Double = -1.0 / 0.0;
    public static NaN:Double = 0.0 / 0.0;

    public static native def parse(text:String):Double;
    public static def parseDouble(text:String):Double = parse(text);
    public static native def fromLongBits(bits:Long):Double;
    public native def toLongBits():Long;
    public def toRawLongBits():Long = toLongBits();

    public native def toString():String;
    public native def toHexString():String;
    public def isNaN():Boolean = this != this;
    public native def isInfinite():Boolean;

    public def hashCode():Int = toLongBits().hashCode();
    public def equals(that:Any):Boolean = that instanceof Double && this == (that as Double);
    public def equals(that:Double):Boolean = this == that;
    /** A total order: -0.0 comes before 0.0, and NaN comes last. */
    public def compareTo(that:Double):Int = this < that ? -1n : this > that ? 1n : toLongBits().compareTo(that.toLongBits());

    public operator this < (that:Double):Boolean = this < that;
    public operator this > (that:Double):Boolean = this > that;
    public operator this <= (that:Double):Boolean = this <= that;
    public operator this >= (that:Double):Boolean = this >= that;
    public operator + this:Double = this;
    public operator - this:Double = -this;
    public operator this + (that:Double):Double = this + that;
    public operator this - (that:Double):Double = this - that;
    public operator this * (that:Double):Double = this * that;
    public operator this / (that:Double):Double = this / that;
    public operator this % (that:Double):Double = this % that;
}

public type Double(value:Double) = Double{self == value};
