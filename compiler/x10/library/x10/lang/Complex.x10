package x10.lang;

/** A complex number of two `Double`s. */
public struct Complex implements Arithmetic[Complex] {
    public static ZERO:Complex = Complex(0.0, 0.0);
    public static ONE:Complex = Complex(1.0, 0.0);
    public static I:Complex = Complex(0.0, 1.0);
    public static INF:Complex = Complex(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static NaN:Complex = Complex(Double.NaN, Double.NaN);

    public val re:Double;
    public val im:Double;

    public def this(real:Double, imaginary:Double) {
        re = real;
        im = imaginary;
    }

    public operator + this:Complex = this;
    public operator - this:Complex = Complex(-re, -im);
    public operator this + (that:Complex):Complex = Complex(re + that.re, im + that.im);
    public operator this - (that:Complex):Complex = Complex(re - that.re, im - that.im);
    public operator this * (that:Complex):Complex = Complex(re * that.re - im * that.im, re * that.im + im * that.re);

    /** By Smith's method, which scales by the divisor's larger part so that no square overflows. */
    public operator this / (that:Complex):Complex {
        if (isNaN() || that.isNaN()) return NaN;
        if (that == ZERO) return this == ZERO ? NaN : INF;
        if (that.isInfinite() && !isInfinite()) return ZERO;
        if (Math.abs(that.re) >= Math.abs(that.im)) {
            val ratio = that.im / that.re;
            return Complex(re + im * ratio, im - re * ratio) / (that.re + that.im * ratio);
        }
        val ratio = that.re / that.im;
        return Complex(re * ratio + im, im * ratio - re) / (that.re * ratio + that.im);
    }

    public operator this + (x:Double):Complex = Complex(re + x, im);
    public operator this - (x:Double):Complex = Complex(re - x, im);
    public operator this * (x:Double):Complex = Complex(re * x, im * x);
    public operator this / (x:Double):Complex = Complex(re / x, im / x);
    public static operator (x:Double) + (z:Complex):Complex = z + x;
    public static operator (x:Double) - (z:Complex):Complex = Complex(x - z.re, -z.im);
    public static operator (x:Double) * (z:Complex):Complex = z * x;
    public static operator (x:Double) / (z:Complex):Complex = Complex(x, 0.0) / z;

    public def conjugate():Complex = Complex(re, -im);
    public def abs():Double = isNaN() ? Double.NaN : Math.hypot(re, im);
    public def isNaN():Boolean = re.isNaN() || im.isNaN();
    public def isInfinite():Boolean = !isNaN() && (re.isInfinite() || im.isInfinite());

    public def toString():String = re + " + " + im + "i";
    public def hashCode():Int = re.hashCode() * 31n + im.hashCode();
}
