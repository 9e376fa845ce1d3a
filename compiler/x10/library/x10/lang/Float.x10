package x10.lang;

import x10.util.Ordered;

/** A 32-bit IEEE 754 floating-point number. */
public struct Float implements Comparable[Float], Arithmetic[Float], Ordered[Float] {
    public static MIN_VALUE:Float = 1.4e-45f;
    public static MIN_NORMAL:Float = 1.17549435e-38f;
    public static MAX_VALUE:Float = 3.4028235e38f;
    public static POSITIVE_INFINITY:Float = 1.0f / 0.0f;
    public static NEGATIVE_INFINITY:Float = -1.0f / 0.0f;
    public static NaN:Float = 0.0f / 0.0f;

    public static native def parse(text:String):Float;
    public static def parseFloat(text:String):Float = parse(text);
    public static native def fromIntBits(bits:Int):Float;
    public native def toIntBits():Int;
    public def toRawIntBits():Int = toIntBits();

    public native def toString():String;
    public native def toHexString():String;
    public def isNaN():Boolean = this != this;
    public native def isInfinite():Boolean;

    public def hashCode():Int = toIntBits().hashCode();
    public def equals(that:Any):Boolean = that instanceof Float && this == (that as Float);
    public def equals(that:Float):Boolean = this == that;
    /** A total order: -0.0 comes before 0.0, and NaN comes last. */
    public def compareTo(that:Float):Int = this < that ? -1n : this > that ? 1n : toIntBits().compareTo(that.toIntBits());

    public operator this < (that:Float):Boolean = this < that;
    public operator this > (that:Float):Boolean = this > that;
    public operator this <= (that:Float):Boolean = this <= that;
    public operator this >= (that:Float):Boolean = this >= that;
    public operator + this:Float = this;
    public operator - this:Float = -this;
    public operator this + (that:Float):Float = this + that;
    public operator this - (that:Float):Float = this - that;
    public operator this * (that:Float):Float = this * that;
    public operator this / (that:Float):Float = this / that;
    public operator this % (that:Float):Float = this % that;
}

public type Float(value:Float) = Float{self == value};
