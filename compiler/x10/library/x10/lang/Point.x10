package x10.lang;

import x10.compiler.Inline;
import x10.util.Ordered;

/** An index into an array of `rank` dimensions. Arithmetic is by coordinate, and the order is lexicographic. */
public final class Point(rank:Long) implements (Long)=>Long, Ordered[Point], Comparable[Point] {
    // Up to four coordinates are fields, so that the usual points are one small object.
    private val c0:Long;
    private val c1:Long;
    private val c2:Long;
    private val c3:Long;
    private val further:Rail[Long];

    private def this(rank:Long, c0:Long, c1:Long, c2:Long, c3:Long, further:Rail[Long]) {
        property(rank);
        this.c0 = c0;
        this.c1 = c1;
        this.c2 = c2;
        this.c3 = c3;
        this.further = further;
    }

    public static def make(i0:Long):Point(1) = new Point(1, i0, 0, 0, 0, null);
    public static def make(i0:Long, i1:Long):Point(2) = new Point(2, i0, i1, 0, 0, null);
    public static def make(i0:Long, i1:Long, i2:Long):Point(3) = new Point(3, i0, i1, i2, 0, null);
    public static def make(i0:Long, i1:Long, i2:Long, i3:Long):Point(4) = new Point(4, i0, i1, i2, i3, null);

    public static def make(rank:Long, coordinate:(Long)=>Long):Point {
        val c0 = rank > 0 ? coordinate(0) : 0;
        val c1 = rank > 1 ? coordinate(1) : 0;
        val c2 = rank > 2 ? coordinate(2) : 0;
        val c3 = rank > 3 ? coordinate(3) : 0;
        if (rank <= 4) return new Point(rank, c0, c1, c2, c3, null);
        return new Point(rank, c0, c1, c2, c3, new Rail[Long](rank - 4, (i:Long):Long => coordinate(i + 4)));
    }

    public static def make(coordinates:Rail[Long]):Point = make(coordinates.size, (i:Long):Long => coordinates(i));
    public static def make(coordinates:Rail[Int]):Point = make(coordinates.size, (i:Long):Long => coordinates(i) as Long);
    public static operator (coordinates:Rail[Long]):Point = make(coordinates);
    public static operator (coordinates:Rail[Int]):Point = make(coordinates);

    @Inline public operator this(axis:Long):Long = axis == 0 && rank > 0 ? c0 : axis == 1 && rank > 1 ? c1 : later(axis);

    private def later(axis:Long):Long {
        if (axis < 0 || axis >= rank) throw new ArrayIndexOutOfBoundsException("index " + axis + " not contained in " + this);
        return axis == 2 ? c2 : axis == 3 ? c3 : further(axis - 4);
    }

    public def coords():(Long)=>Long = (axis:Long):Long => this(axis);

    public operator + this:Point = this;
    public operator - this:Point = make(rank, (i:Long):Long => -this(i));
    public operator this + (that:Point{self.rank == this.rank}):Point = make(rank, (i:Long):Long => this(i) + that(i));
    public operator this - (that:Point{self.rank == this.rank}):Point = make(rank, (i:Long):Long => this(i) - that(i));
    public operator this * (that:Point{self.rank == this.rank}):Point = make(rank, (i:Long):Long => this(i) * that(i));
    public operator this / (that:Point{self.rank == this.rank}):Point = make(rank, (i:Long):Long => this(i) / that(i));
    public operator this + (c:Long):Point = make(rank, (i:Long):Long => this(i) + c);
    public operator this - (c:Long):Point = make(rank, (i:Long):Long => this(i) - c);
    public operator this * (c:Long):Point = make(rank, (i:Long):Long => this(i) * c);
    public operator this / (c:Long):Point = make(rank, (i:Long):Long => this(i) / c);
    public operator (c:Long) + this:Point = this + c;
    public operator (c:Long) - this:Point = make(rank, (i:Long):Long => c - this(i));
    public operator (c:Long) * this:Point = this * c;
    public operator (c:Long) / this:Point = make(rank, (i:Long):Long => c / this(i));

    public def compareTo(that:Point{self.rank == this.rank}):Int {
        for (i in 0..(rank - 1)) if (this(i) != that(i)) return this(i) < that(i) ? -1n : 1n;
        return 0n;
    }

    public operator this < (that:Point):Boolean = compareTo(that) < 0n;
    public operator this > (that:Point):Boolean = compareTo(that) > 0n;
    public operator this <= (that:Point):Boolean = compareTo(that) <= 0n;
    public operator this >= (that:Point):Boolean = compareTo(that) >= 0n;

    public def equals(that:Any):Boolean = that instanceof Point && (that as Point).rank == rank && compareTo(that as Point) == 0n;

    public def hashCode():Int {
        var hash:Int = 0n;
        for (i in 0..(rank - 1)) hash = hash * 31n + this(i).hashCode();
        return hash;
    }

    public def toString():String {
        var text:String = "[";
        for (i in 0..(rank - 1)) text += (i > 0 ? "," : "") + this(i);
        return text + "]";
    }
}

public type Point(rank:Long) = Point{self.rank == rank};
