package x10.regionarray;

import x10.xrx.BoxIterator;

/** Every point between two corners. */
final class RectRegion extends Region {
    private val least:Point;
    private val greatest:Point;
    // The first three axes again, since every access to an array asks for them.
    private val min0:Long;
    private val min1:Long;
    private val min2:Long;
    private val max0:Long;
    private val max1:Long;
    private val max2:Long;

    def this(least:Point, greatest:Point) {
        super(least.rank, true, least.equals(least * 0));
        this.least = least;
        this.greatest = greatest;
        min0 = least.rank > 0 ? least(0) : 0;
        min1 = least.rank > 1 ? least(1) : 0;
        min2 = least.rank > 2 ? least(2) : 0;
        max0 = least.rank > 0 ? greatest(0) : 0;
        max1 = least.rank > 1 ? greatest(1) : 0;
        max2 = least.rank > 2 ? greatest(2) : 0;
    }

    /** The box in which an array over `region` lays out its elements. */
    static def around(region:Region):RectRegion {
        if (region instanceof RectRegion) return region as RectRegion;
        if (!region.isEmpty()) return new RectRegion(region.boundingBox().minPoint(), region.boundingBox().maxPoint());
        val origin = Point.make(region.rank, (Long):Long => 0);
        return new RectRegion(origin, origin - 1);
    }

    public def isConvex():Boolean = true;
    public def iterator():Iterator[Point] = new BoxIterator(least, greatest);

    public def isEmpty():Boolean {
        for (axis in 0..(this.rank - 1)) if (least(axis) > greatest(axis)) return true;
        return false;
    }

    public def size():Long {
        if (isEmpty()) return 0;
        var count:Long = 1;
        for (axis in 0..(this.rank - 1)) {
            val extent = greatest(axis) - least(axis) + 1;
            if (extent <= 0 || count > Long.MAX_VALUE / extent) throw new UnboundedRegionException("size exceeds capacity of long");
            count *= extent;
        }
        return count;
    }

    public def indexOf(point:Point):Long {
        if (point.rank != this.rank) return -1;
        var index:Long = 0;
        for (axis in 0..(this.rank - 1)) {
            val i = point(axis);
            if (i < least(axis) || i > greatest(axis)) return -1;
            index = index * (greatest(axis) - least(axis) + 1) + (i - least(axis));
        }
        return index;
    }

    public def indexOf(i0:Long):Long = this.rank != 1 || i0 < min0 || i0 > max0 ? -1 : i0 - min0;

    public def indexOf(i0:Long, i1:Long):Long {
        if (this.rank != 2 || i0 < min0 || i0 > max0 || i1 < min1 || i1 > max1) return -1;
        return (i0 - min0) * (max1 - min1 + 1) + (i1 - min1);
    }

    public def indexOf(i0:Long, i1:Long, i2:Long):Long {
        if (this.rank != 3 || i0 < min0 || i0 > max0 || i1 < min1 || i1 > max1 || i2 < min2 || i2 > max2) return -1;
        return ((i0 - min0) * (max1 - min1 + 1) + (i1 - min1)) * (max2 - min2 + 1) + (i2 - min2);
    }

    public def contains(point:Point):Boolean {
        if (point.rank != this.rank) return false;
        for (axis in 0..(this.rank - 1)) if (point(axis) < least(axis) || point(axis) > greatest(axis)) return false;
        return true;
    }

    public def contains(that:Region):Boolean {
        if (that.isEmpty()) return true;
        if (that instanceof RectRegion) return contains(that.minPoint()) && contains(that.maxPoint());
        return polyhedron().contains(that.polyhedron());
    }

    protected def computeBoundingBox():Region = this;
    public def min():(Long)=>Long = (axis:Long):Long => min(axis);
    public def max():(Long)=>Long = (axis:Long):Long => max(axis);
    public def min(axis:Long):Long = least(checked("min", axis));
    public def max(axis:Long):Long = greatest(checked("max", axis));
    public def minPoint():Point = least;
    public def maxPoint():Point = greatest;

    private def checked(operation:String, axis:Long):Long {
        if (axis >= 0 && axis < this.rank) return axis;
        throw new ArrayIndexOutOfBoundsException(operation + ": " + axis + " is not a valid rank for " + this);
    }

    public def intersection(that:Region):Region {
        if (!(that instanceof RectRegion)) return that.intersection(this);
        val common = new RectRegion(Point.make(this.rank, (axis:Long):Long => Math.max(least(axis), that.min(axis))),
                                    Point.make(this.rank, (axis:Long):Long => Math.min(greatest(axis), that.max(axis))));
        return common.isEmpty() ? Region.makeEmpty(this.rank) : common as Region;
    }

    public def product(that:Region):Region {
        if (that.isEmpty()) return Region.makeEmpty(this.rank + that.rank);
        if (!(that instanceof RectRegion)) return PolyRegion.of(polyhedron().product(that.polyhedron()));
        return new RectRegion(joined(least, that.minPoint()), joined(greatest, that.maxPoint()));
    }

    private static def joined(a:Point, b:Point):Point =
        Point.make(a.rank + b.rank, (axis:Long):Long => axis < a.rank ? a(axis) : b(axis - a.rank));

    public def translate(by:Point):Region = new RectRegion(least + by, greatest + by);
    public def projection(axis:Long):Region = Region.make(least(checked("projection", axis)), greatest(axis));
    public def eliminate(axis:Long):Region = new RectRegion(without(least, axis), without(greatest, axis));

    static def without(point:Point, dropped:Long):Point =
        Point.make(point.rank - 1, (axis:Long):Long => point(axis < dropped ? axis : axis + 1));

    /** This box with other bounds on one axis. */
    def withAxis(changed:Long, min:Long, max:Long):RectRegion = new RectRegion(
        Point.make(this.rank, (axis:Long):Long => axis == changed ? min : least(axis)),
        Point.make(this.rank, (axis:Long):Long => axis == changed ? max : greatest(axis)));

    def polyhedron():Polyhedron {
        var box:Polyhedron = Polyhedron.all(this.rank);
        for (axis in 0..(this.rank - 1)) {
            val unit = Point.make(this.rank, (other:Long):Long => other == axis ? 1 : 0);
            box = box.cut(-unit, least(axis)).cut(unit, -greatest(axis));
        }
        return box;
    }

    public def toString():String {
        var text:String = "[";
        for (axis in 0..(this.rank - 1)) text += (axis > 0 ? "," : "") + least(axis) + ".." + greatest(axis);
        return text + "]";
    }
}
