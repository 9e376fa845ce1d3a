package x10.regionarray;

final class EmptyRegion extends Region {
    def this(rank:Long) { super(rank, true, false); }

    public def size():Long = 0;
    public def isConvex():Boolean = true;
    public def isEmpty():Boolean = true;
    public def iterator():Iterator[Point] = new Rail[Point](0).iterator();
    public def indexOf(point:Point):Long = -1;
    public def contains(that:Region):Boolean = that.isEmpty();
    public def contains(point:Point):Boolean = false;

    protected def computeBoundingBox():Region { throw undefined("bounding box"); }
    public def min():(Long)=>Long { throw undefined("min"); }
    public def max():(Long)=>Long { throw undefined("max"); }
    private static def undefined(what:String):Exception = new IllegalOperationException(what + " not defined for empty region");

    public def intersection(that:Region):Region = this;
    public def product(that:Region):Region = new EmptyRegion(this.rank + that.rank);
    public def translate(by:Point):Region = this;
    public def projection(axis:Long):Region = new EmptyRegion(1);
    public def eliminate(axis:Long):Region = new EmptyRegion(this.rank - 1);

    def polyhedron():Polyhedron = Polyhedron.all(this.rank).cut(Point.make(this.rank, (Long):Long => 0), 1);
    public def toString():String = "empty(" + this.rank + ")";
}
