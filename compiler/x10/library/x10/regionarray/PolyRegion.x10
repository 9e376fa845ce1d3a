package x10.regionarray;

/** A convex region with flat faces, such as a triangle or a band. It may be unbounded. */
final class PolyRegion extends Region {
    private val shape:Polyhedron;

    private def this(shape:Polyhedron) {
        super(shape.rank, isBox(shape), isBox(shape) && startsAtZero(shape));
        this.shape = shape;
    }

    static def of(shape:Polyhedron):Region {
        if (shape.isEmpty()) return Region.makeEmpty(shape.rank);
        if (shape.faces.size == 0) return Region.makeFull(shape.rank);
        return new PolyRegion(shape.simplified());
    }

    private static def isBox(shape:Polyhedron):Boolean {
        for (face in shape.faces) if (face.axesUsed() > 1) return false;
        return true;
    }

    private static def startsAtZero(shape:Polyhedron):Boolean {
        for (axis in 0..(shape.rank - 1)) if (shape.bounds(axis).min != 0) return false;
        return true;
    }

    public def isConvex():Boolean = true;
    public def isEmpty():Boolean = false;
    public def contains(point:Point):Boolean = point.rank == this.rank && shape.contains(point);
    public def contains(that:Region):Boolean = shape.contains(that.polyhedron());

    public def iterator():Iterator[Point] {
        computeBoundingBox();
        return new Scan(shape);
    }

    public def size():Long {
        var count:Long = 0;
        for (point in this) count++;
        return count;
    }

    public def indexOf(wanted:Point):Long {
        if (!contains(wanted)) return -1;
        var index:Long = 0;
        for (point in this) if (point < wanted) index++;
        return index;
    }

    protected def computeBoundingBox():Region =
        Region.makeRectangular(new Rail[LongRange](this.rank, (axis:Long):LongRange => min(axis)..max(axis)));

    public def min():(Long)=>Long = (axis:Long):Long => finite(shape.bounds(axis).min, axis, "minimum");
    public def max():(Long)=>Long = (axis:Long):Long => finite(shape.bounds(axis).max, axis, "maximum");

    private static def finite(bound:Long, axis:Long, side:String):Long {
        if (bound != Long.MIN_VALUE && bound != Long.MAX_VALUE) return bound;
        throw new UnboundedRegionException("axis " + axis + " has no " + side);
    }

    public def intersection(that:Region):Region = of(shape.intersection(that.polyhedron()));
    public def product(that:Region):Region = of(shape.product(that.polyhedron()));

    public def translate(by:Point):Region = of(shape.transformed(this.rank, (face:Halfspace):Halfspace =>
        Halfspace(face.normal, face.valueAt(-by, by.rank))));

    public def projection(axis:Long):Region = Region.make(min(axis), max(axis));

    public def eliminate(axis:Long):Region = of(shape.freed(axis).transformed(this.rank - 1, (face:Halfspace):Halfspace =>
        Halfspace(RectRegion.without(face.normal, axis), face.k)));

    def polyhedron():Polyhedron = shape;

    public def toString():String {
        var text:String = "(";
        for (i in shape.faces.range()) text += (i > 0 ? " && " : "") + shape.faces(i);
        return text + ")";
    }

    /** Nested loops, one for each axis, whose bounds depend on the outer ones. */
    private static final class Scan implements Iterator[Point] {
        /** For each axis, the shadow on it and the axes before it. */
        private val shadows:Rail[Polyhedron];
        private val current:Rail[Long];
        private val last:Rail[Long];
        private var more:Boolean;

        def this(shape:Polyhedron) {
            shadows = new Rail[Polyhedron](shape.rank, shape);
            current = new Rail[Long](shape.rank);
            last = new Rail[Long](shape.rank);
            for (var axis:Long = shape.rank - 2; axis >= 0; axis--) shadows(axis) = shadows(axis + 1).freed(axis + 1);
            more = start(0);
        }

        public def hasNext():Boolean = more;

        public def next():Point {
            val point = Point.make(current);
            more = false;
            for (var axis:Long = current.size - 1; axis >= 0 && !more; axis--) {
                current(axis)++;
                more = settle(axis);
            }
            return point;
        }

        private def start(axis:Long):Boolean {
            if (axis == current.size) return true;
            val extent = shadows(axis).extent(axis, current);
            current(axis) = extent.min;
            last(axis) = extent.max;
            return settle(axis);
        }

        /** Moves along `axis` until the axes after it hold a point. */
        private def settle(axis:Long):Boolean {
            for (; current(axis) <= last(axis); current(axis)++) if (start(axis + 1)) return true;
            return false;
        }
    }
}
