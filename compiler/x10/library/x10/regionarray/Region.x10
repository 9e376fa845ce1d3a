package x10.regionarray;

/** A set of points of one rank, in lexicographic order. A `rail` region is `rect`, `zeroBased` and of rank 1. */
public abstract class Region(rank:Long, rect:Boolean, zeroBased:Boolean, rail:Boolean) implements Iterable[Point] {
    protected def this(rank:Long, rect:Boolean, zeroBased:Boolean) {
        property(rank, rect, zeroBased, rank == 1 && rect && zeroBased);
        if (rank < 0) throw new IllegalArgumentException("Rank is negative (" + rank + ")");
    }

    public property rank():Long = this.rank;
    public property rect():Boolean = this.rect;
    public property zeroBased():Boolean = this.zeroBased;
    public property rail():Boolean = this.rail;

    public static def makeEmpty(rank:Long):Region = new EmptyRegion(rank);
    public static def makeFull(rank:Long):Region = new FullRegion(rank);
    /** The one point of rank 0. */
    public static def makeUnit():Region = makeRectangular(new Rail[Long](0), new Rail[Long](0));

    public static def makeRectangular(mins:Rail[Long], maxs:Rail[Long]):Region {
        if (mins.size != maxs.size) {
            throw new IllegalArgumentException("min and max not equal size (" + mins.size + " != " + maxs.size + ")");
        }
        return new RectRegion(Point.make(mins), Point.make(maxs));
    }

    public static def makeRectangular(ranges:Rail[LongRange]):Region = new RectRegion(
        Point.make(ranges.size, (axis:Long):Long => ranges(axis).min),
        Point.make(ranges.size, (axis:Long):Long => ranges(axis).max));
    public static def makeRectangular(ranges:Rail[IntRange]):Region =
        makeRectangular(new Rail[LongRange](ranges.size, (axis:Long):LongRange => widen(ranges(axis))));
    public static def makeRectangular(min:Long, max:Long):Region = new RectRegion(Point.make(min), Point.make(max));
    public static def make(ranges:Rail[LongRange]):Region = makeRectangular(ranges);
    public static def make(ranges:Rail[IntRange]):Region = makeRectangular(ranges);
    public static def make(min:Long, max:Long):Region = makeRectangular(min, max);

    public static def makeRectangular(a:LongRange):Region(1) = makeRectangular([a]);
    public static def make(a:LongRange):Region(1) = makeRectangular(a);
    public static def makeRectangular(a:LongRange, b:LongRange):Region(2) = makeRectangular([a, b]);
    public static def make(a:LongRange, b:LongRange):Region(2) = makeRectangular(a, b);
    public static def makeRectangular(a:LongRange, b:LongRange, c:LongRange):Region(3) =
        makeRectangular([a, b, c]);
    public static def make(a:LongRange, b:LongRange, c:LongRange):Region(3) = makeRectangular(a, b, c);
    public static def makeRectangular(a:LongRange, b:LongRange, c:LongRange, d:LongRange):Region(4) =
        makeRectangular([a, b, c, d]);
    public static def make(a:LongRange, b:LongRange, c:LongRange, d:LongRange):Region(4) = makeRectangular(a, b, c, d);

    public static def makeRectangular(a:IntRange):Region(1) = makeRectangular([widen(a)]);
    public static def make(a:IntRange):Region(1) = makeRectangular(a);
    public static def makeRectangular(a:IntRange, b:IntRange):Region(2) = makeRectangular([widen(a), widen(b)]);
    public static def make(a:IntRange, b:IntRange):Region(2) = makeRectangular(a, b);
    public static def makeRectangular(a:IntRange, b:IntRange, c:IntRange):Region(3) =
        makeRectangular([widen(a), widen(b), widen(c)]);
    public static def make(a:IntRange, b:IntRange, c:IntRange):Region(3) = makeRectangular(a, b, c);
    public static def makeRectangular(a:IntRange, b:IntRange, c:IntRange, d:IntRange):Region(4) =
        makeRectangular([widen(a), widen(b), widen(c), widen(d)]);
    public static def make(a:IntRange, b:IntRange, c:IntRange, d:IntRange):Region(4) = makeRectangular(a, b, c, d);

    private static def widen(range:IntRange):LongRange = LongRange(range.min as Long, range.max as Long);

    /** The points `p` with `dot(p, normal) + k <= 0`. */
    public static def makeHalfspace(normal:Point, k:Long):Region = PolyRegion.of(Polyhedron.all(normal.rank).cut(normal, k));
    public static def makeRectangularPoly(mins:Rail[Long], maxs:Rail[Long]):Region =
        PolyRegion.of(makeRectangular(mins, maxs).polyhedron());

    /** The diagonals of a square: `upper` from the main one up, and `lower` from the main one down. */
    public static def makeBanded(size:Long, upper:Long, lower:Long):Region =
        PolyRegion.of(square(0, 0, size).cut(Point.make(-1, 1), 1 - upper).cut(Point.make(1, -1), 1 - lower));
    public static def makeBanded(size:Long):Region = makeBanded(size, 1, 1);

    public static def makeUpperTriangular(rowMin:Long, columnMin:Long, size:Long):Region =
        PolyRegion.of(square(rowMin, columnMin, size).cut(Point.make(1, -1), columnMin - rowMin));
    public static def makeLowerTriangular(rowMin:Long, columnMin:Long, size:Long):Region =
        PolyRegion.of(square(rowMin, columnMin, size).cut(Point.make(-1, 1), rowMin - columnMin));
    public static def makeUpperTriangular(size:Long):Region = makeUpperTriangular(0, 0, size);
    public static def makeLowerTriangular(size:Long):Region = makeLowerTriangular(0, 0, size);

    private static def square(rowMin:Long, columnMin:Long, size:Long):Polyhedron {
        val corner = Point.make(rowMin, columnMin);
        return new RectRegion(corner, corner + (size - 1)).polyhedron();
    }

    public abstract def size():Long;
    public abstract def isConvex():Boolean;
    public abstract def isEmpty():Boolean;
    public abstract def iterator():Iterator[Point];

    /** The position of a point in the region's order, or -1. */
    public abstract def indexOf(point:Point):Long;
    public def indexOf(i0:Long):Long = indexOf(Point.make(i0));
    public def indexOf(i0:Long, i1:Long):Long = indexOf(Point.make(i0, i1));
    public def indexOf(i0:Long, i1:Long, i2:Long):Long = indexOf(Point.make(i0, i1, i2));
    public def indexOf(i0:Long, i1:Long, i2:Long, i3:Long):Long = indexOf(Point.make(i0, i1, i2, i3));

    public abstract def contains(that:Region):Boolean;
    public abstract def contains(point:Point):Boolean;
    public def contains(i0:Long):Boolean = contains(Point.make(i0));
    public def contains(i0:Long, i1:Long):Boolean = contains(Point.make(i0, i1));
    public def contains(i0:Long, i1:Long, i2:Long):Boolean = contains(Point.make(i0, i1, i2));
    public def contains(i0:Long, i1:Long, i2:Long, i3:Long):Boolean = contains(Point.make(i0, i1, i2, i3));

    protected abstract def computeBoundingBox():Region;
    public def boundingBox():Region = computeBoundingBox();
    public abstract def min():(Long)=>Long;
    public abstract def max():(Long)=>Long;
    public def min(axis:Long):Long = min()(axis);
    public def max(axis:Long):Long = max()(axis);
    public def minPoint():Point = Point.make(this.rank, min());
    public def maxPoint():Point = Point.make(this.rank, max());

    public abstract def intersection(that:Region):Region;
    public def disjoint(that:Region):Boolean = intersection(that).isEmpty();
    /** Each point of this region, followed by each point of `that`. */
    public abstract def product(that:Region):Region;
    public abstract def translate(by:Point):Region;
    /** The coordinates that its points have on one axis. */
    public abstract def projection(axis:Long):Region;
    /** Its points without one axis. */
    public abstract def eliminate(axis:Long):Region;

    public operator this && (that:Region{self.rank == this.rank}):Region = intersection(that);
    public operator this * (that:Region):Region = product(that);
    public operator this + (by:Point{self.rank == this.rank}):Region = translate(by);
    public operator (by:Point{self.rank == this.rank}) + this:Region = translate(by);
    public operator this - (by:Point{self.rank == this.rank}):Region = translate(-by);
    public operator this -> (place:Place):Dist = Dist.makeConstant(this, place);

    public def equals(that:Any):Boolean {
        if (!(that instanceof Region)) return false;
        val other = that as Region;
        return other == this || (other.rank == this.rank && contains(other) && other.contains(this));
    }

    public def hashCode():Int = this.rank as Int;

    /** The same points, as inequalities. */
    def polyhedron():Polyhedron {
        throw new UnsupportedOperationException("a region of type " + typeName() + " cannot be combined with others");
    }
}

public type Region(rank:Long) = Region{self.rank == rank};
public type Region(region:Region) = Region{self == region};
