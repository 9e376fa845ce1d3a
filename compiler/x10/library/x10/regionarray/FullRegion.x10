package x10.regionarray;

/** Every point of a rank. */
final class FullRegion extends Region {
    def this(rank:Long) { super(rank, true, false); }

    public def size():Long { throw new UnboundedRegionException("size not supported"); }
    public def iterator():Iterator[Point] { throw new UnboundedRegionException("iterator not supported"); }
    public def indexOf(point:Point):Long { throw new UnboundedRegionException("indexOf not supported"); }

    public def isConvex():Boolean = true;
    public def isEmpty():Boolean = false;
    public def contains(that:Region):Boolean = true;
    public def contains(point:Point):Boolean = true;

    protected def computeBoundingBox():Region = this;
    public def min():(Long)=>Long = (Long):Long => Long.MIN_VALUE;
    public def max():(Long)=>Long = (Long):Long => Long.MAX_VALUE;

    public def intersection(that:Region):Region = that;
    public def product(that:Region):Region = PolyRegion.of(polyhedron().product(that.polyhedron()));
    public def translate(by:Point):Region = this;
    public def projection(axis:Long):Region = new FullRegion(1);
    public def eliminate(axis:Long):Region = new FullRegion(this.rank - 1);

    def polyhedron():Polyhedron = Polyhedron.all(this.rank);
    public def toString():String = "full(" + this.rank + ")";
}
