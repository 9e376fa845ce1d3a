package x10.regionarray;

/** The integer points `p` with `dot(p, normal) + k <= 0`. */
struct Halfspace(normal:Point, k:Long) {
    /** In lowest terms, which on integers may tighten it. */
    static def reduced(normal:Point, k:Long):Halfspace {
        var divisor:Long = 0;
        for (axis in 0..(normal.rank - 1)) divisor = gcd(divisor, Math.abs(normal(axis)));
        return divisor <= 1 ? Halfspace(normal, k) : Halfspace(normal / divisor, -floorDivide(-k, divisor));
    }

    private static def gcd(a:Long, b:Long):Long = b == 0 ? a : gcd(b, a % b);
    static def floorDivide(a:Long, positive:Long):Long = a / positive - (a % positive < 0 ? 1 : 0);

    def complement():Halfspace = Halfspace(-normal, 1 - k);

    /** The left side, over the first `axes` coordinates. */
    def valueAt(coordinate:(Long)=>Long, axes:Long):Long {
        var value:Long = k;
        for (axis in 0..(axes - 1)) value += normal(axis) * coordinate(axis);
        return value;
    }

    def axesUsed():Long {
        var count:Long = 0;
        for (axis in 0..(normal.rank - 1)) if (normal(axis) != 0) count++;
        return count;
    }

    /** As in `x0-x1>=-1`, with the first term positive. */
    public def toString():String {
        var text:String = "";
        var sign:Long = 0;
        for (axis in 0..(normal.rank - 1)) {
            if (normal(axis) == 0) continue;
            if (sign == 0) sign = Math.signum(normal(axis));
            val factor = normal(axis) * sign;
            if (text.length() > 0n) text += factor < 0 ? "-" : "+";
            text += (Math.abs(factor) == 1 ? "" : Math.abs(factor) + "*") + "x" + axis;
        }
        return text + (sign < 0 ? ">=" + k : "<=" + -k);
    }
}
