package x10.lang;

import x10.compiler.Inline;

public final class Math {
    public static E:Double = 2.718281828459045;
    public static PI:Double = 3.141592653589793;

    /** The least value of an integer type has no opposite, so its `abs` is itself. */
    public static native def abs(x:Int):Int;
    public static native def abs(x:Long):Long;
    public static native def abs(x:Float):Float;
    public static native def abs(x:Double):Double;

    @Inline public static def max(a:Int, b:Int):Int = a < b ? b : a;
    @Inline public static def min(a:Int, b:Int):Int = a < b ? a : b;
    @Inline public static def max(a:UInt, b:UInt):UInt = a < b ? b : a;
    @Inline public static def min(a:UInt, b:UInt):UInt = a < b ? a : b;
    @Inline public static def max(a:Long, b:Long):Long = a < b ? b : a;
    @Inline public static def min(a:Long, b:Long):Long = a < b ? a : b;
    @Inline public static def max(a:ULong, b:ULong):ULong = a < b ? b : a;
    @Inline public static def min(a:ULong, b:ULong):ULong = a < b ? a : b;
    public static native def max(a:Float, b:Float):Float;
    public static native def min(a:Float, b:Float):Float;
    public static native def max(a:Double, b:Double):Double;
    public static native def min(a:Double, b:Double):Double;

    public static def signum(x:Int):Int = x.signum();
    public static def signum(x:Long):Long = x.signum() as Long;
    public static native def signum(x:Float):Float;
    public static native def signum(x:Double):Double;
    public static native def copySign(magnitude:Float, sign:Float):Float;
    public static native def copySign(magnitude:Double, sign:Double):Double;

    public static native def ceil(x:Double):Double;
    public static native def floor(x:Double):Double;
    /** The nearest whole number, and of two the even one. */
    public static native def rint(x:Double):Double;
    /** The nearest whole number, and of two the greater. */
    public static native def round(x:Double):Double;
    public static def round(x:Float):Float = round(x as Double) as Float;
    public static native def IEEEremainder(a:Double, b:Double):Double;

    public static def getExponent(x:Float):Int = ((x.toIntBits() >> 23) & 0xffn) - 127n;
    public static def getExponent(x:Double):Int = (((x.toLongBits() >> 52) & 0x7ff) - 1023) as Int;
    public static native def scalb(x:Double, exponent:Int):Double;
    public static def scalb(x:Float, exponent:Int):Float = scalb(x as Double, exponent) as Float;

    public static def nextAfter(x:Double, toward:Double):Double {
        if (x.isNaN() || toward.isNaN()) return Double.NaN;
        if (x == toward) return toward;
        if (x == 0.0) return copySign(Double.MIN_VALUE, toward);
        return Double.fromLongBits(x.toLongBits() + ((toward > x) == (x > 0.0) ? 1 : -1));
    }

    public static def nextAfter(x:Float, toward:Float):Float {
        if (x.isNaN() || toward.isNaN()) return Float.NaN;
        if (x == toward) return toward;
        if (x == 0.0f) return copySign(Float.MIN_VALUE, toward);
        return Float.fromIntBits(x.toIntBits() + ((toward > x) == (x > 0.0f) ? 1n : -1n));
    }

    public static native def pow(base:Double, exponent:Double):Double;
    public static def pow(base:Float, exponent:Float):Float = pow(base as Double, exponent as Double) as Float;
    public static def pow(base:Int, exponent:Double):Double = pow(base as Double, exponent);
    public static def pow(base:Double, exponent:Int):Double = pow(base, exponent as Double);
    public static def pow(base:Int, exponent:Int):Double = pow(base as Double, exponent as Double);
    public static def pow(base:Long, exponent:Double):Double = pow(base as Double, exponent);
    public static def pow(base:Double, exponent:Long):Double = pow(base, exponent as Double);
    public static def pow(base:Long, exponent:Long):Double = pow(base as Double, exponent as Double);
    public static def powf(base:Float, exponent:Float):Float = pow(base, exponent);

    public static native def sqrt(x:Double):Double;
    @Inline public static def sqrt(x:Float):Float = sqrt(x as Double) as Float;
    @Inline public static def sqrt(x:Int):Double = sqrt(x as Double);
    @Inline public static def sqrt(x:Long):Double = sqrt(x as Double);
    @Inline public static def sqrtf(x:Float):Float = sqrt(x);
    public static native def cbrt(x:Double):Double;
    public static native def hypot(a:Double, b:Double):Double;

    public static native def exp(x:Double):Double;
    public static def exp(x:Float):Float = exp(x as Double) as Float;
    public static def exp(x:Int):Double = exp(x as Double);
    public static def exp(x:Long):Double = exp(x as Double);
    public static def expf(x:Float):Float = exp(x);
    public static native def expm1(x:Double):Double;

    public static native def log(x:Double):Double;
    public static def log(x:Float):Float = log(x as Double) as Float;
    public static def log(x:Int):Double = log(x as Double);
    public static def log(x:Long):Double = log(x as Double);
    public static def logf(x:Float):Float = log(x);
    public static native def log10(x:Double):Double;
    public static native def log1p(x:Double):Double;

    public static native def sin(x:Double):Double;
    public static native def cos(x:Double):Double;
    public static native def tan(x:Double):Double;
    public static native def asin(x:Double):Double;
    public static native def acos(x:Double):Double;
    public static native def atan(x:Double):Double;
    public static native def atan2(y:Double, x:Double):Double;
    public static native def sinh(x:Double):Double;
    public static native def cosh(x:Double):Double;
    public static native def tanh(x:Double):Double;
    public static native def erf(x:Double):Double;
    public static native def erfc(x:Double):Double;

    public static def pow2(exponent:Int):Int = 1n << exponent;
    public static def pow2(exponent:Long):Long = 1 << exponent;
    public static def powerOf2(x:Int):Boolean = (x & -x) == x;
    public static def powerOf2(x:Long):Boolean = (x & -x) == x;
    /** The exponent of a power of two. */
    public static def log2(x:Int):Int = log2(x as Long) as Int;
    public static def log2(x:Long):Long = x <= 1 ? 0 : 63 - (x.numberOfLeadingZeros() as Long);
    /** The least power of two that is at least `x`, and 0 for 0. */
    public static def nextPowerOf2(x:Int):Int = nextPowerOf2(x as Long) as Int;
    public static def nextPowerOf2(x:Long):Long = x == 0 ? 0 : x <= 1 ? 1 : (x - 1).highestOneBit() << 1;

    // Each complex function gives its principal value.

    public static def exp(z:Complex):Complex = z.isNaN() ? Complex.NaN : Complex(cos(z.im), sin(z.im)) * exp(z.re);
    public static def log(z:Complex):Complex = z.isNaN() ? Complex.NaN : Complex(log(z.abs()), atan2(z.im, z.re));
    public static def pow(base:Complex, exponent:Complex):Complex = exp(log(base) * exponent);

    public static def sqrt(z:Complex):Complex {
        if (z.isNaN()) return Complex.NaN;
        if (z.re == 0.0 && z.im == 0.0) return Complex.ZERO;
        val larger = sqrt((abs(z.re) + z.abs()) / 2.0);
        val smaller = abs(z.im) / (2.0 * larger);
        return z.re >= 0.0 ? Complex(larger, copySign(smaller, z.im)) : Complex(smaller, copySign(larger, z.im));
    }

    public static def sin(z:Complex):Complex = Complex(sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im));
    public static def cos(z:Complex):Complex = Complex(cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im));
    public static def tan(z:Complex):Complex = z.im == 0.0 ? Complex(tan(z.re), 0.0) : sin(z) / cos(z);
    public static def sinh(z:Complex):Complex = Complex(sinh(z.re) * cos(z.im), cosh(z.re) * sin(z.im));
    public static def cosh(z:Complex):Complex = Complex(cosh(z.re) * cos(z.im), sinh(z.re) * sin(z.im));
    public static def tanh(z:Complex):Complex = z.im == 0.0 ? Complex(tanh(z.re), 0.0) : sinh(z) / cosh(z);

    public static def asin(z:Complex):Complex {
        if (z.im == 0.0 && abs(z.re) <= 1.0) return Complex(asin(z.re), 0.0);
        return -Complex.I * log(Complex.I * z + sqrt(Complex.ONE - z * z));
    }

    public static def acos(z:Complex):Complex {
        if (z.im == 0.0 && abs(z.re) <= 1.0) return Complex(acos(z.re), 0.0);
        return Complex(PI / 2.0, 0.0) - asin(z);
    }

    public static def atan(z:Complex):Complex {
        if (z.im == 0.0) return Complex(atan(z.re), 0.0);
        if (z.re == 0.0 && abs(z.im) == 1.0) return Complex(0.0, z.im * Double.POSITIVE_INFINITY);
        val turned = Complex.I * z;
        return Complex(0.0, 0.5) * (log(Complex.ONE - turned) - log(Complex.ONE + turned));
    }
}
