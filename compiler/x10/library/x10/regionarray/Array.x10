package x10.regionarray;

/** A local array over any bounded region. A loop over it gives its points. */
public final class Array[T](region:Region, rank:Long, rect:Boolean, zeroBased:Boolean, rail:Boolean, size:Long)
        implements (Point)=>T, Iterable[Point] {
    /** The elements lie in the order of this box, with gaps where the region does not fill it. */
    private val box:RectRegion;
    private val elements:Rail[T];

    /** The array uses `backingStore` itself, not a copy. */
    public def this(region:Region, backingStore:Rail[T]):Array[T]{self.rank == region.rank} {
        property(region, region.rank, region.rect, region.zeroBased, region.rail, region.size());
        box = RectRegion.around(region);
        elements = backingStore;
        if (backingStore.size < box.size()) throw new IllegalArgumentException("backingStore too small");
    }

    public def this(region:Region):Array[T]{self.rank == region.rank} { this(region, new Rail[T](RectRegion.around(region).size())); }
    public def this(backingStore:Rail[T]) { this(Region.make(0, backingStore.size - 1), backingStore); }
    public def this(size:Long) { this(new Rail[T](size)); }
    public def this(size:Long, init:(Long)=>T) { this(new Rail[T](size, init)); }
    public def this(size:Long, init:T) { this(new Rail[T](size, init)); }
    public def this(source:Array[T]) { this(source.region, new Rail[T](source.elements)); }
    public def this(source:RemoteArray[T]) { this(source()); }

    public def this(region:Region, init:(Point)=>T):Array[T]{self.rank == region.rank} {
        this(region);
        for (point in region) elements(box.indexOf(point)) = init(point);
    }

    public def this(region:Region, init:T):Array[T]{self.rank == region.rank} {
        this(region);
        fill(init);
    }

    /** The rail that holds the elements, not a copy. */
    public def raw():Rail[T] = elements;
    public def iterator():Iterator[Point] = region.iterator();
    public def toString():String = rail ? elements.toString() : "Array(" + region + ")";

    /** The elements, in the order of their points. */
    public def values():Iterable[T] {
        if (elements.size == size) return elements;
        val points = region.iterator();
        return new Rail[T](size, (Long):T => this(points.next()));
    }

    public operator this(i0:Long){rank == 1}:T = elements(offset(i0));
    public operator this(i0:Long, i1:Long){rank == 2}:T = elements(offset(i0, i1));
    public operator this(i0:Long, i1:Long, i2:Long){rank == 3}:T = elements(offset(i0, i1, i2));
    public operator this(i0:Long, i1:Long, i2:Long, i3:Long){rank == 4}:T = this(Point.make(i0, i1, i2, i3));
    public operator this(point:Point{self.rank == this.rank}):T = elements(offset(point));

    public operator this(i0:Long)=(value:T){rank == 1}:T = elements(offset(i0)) = value;
    public operator this(i0:Long, i1:Long)=(value:T){rank == 2}:T = elements(offset(i0, i1)) = value;
    public operator this(i0:Long, i1:Long, i2:Long)=(value:T){rank == 3}:T = elements(offset(i0, i1, i2)) = value;
    public operator this(i0:Long, i1:Long, i2:Long, i3:Long)=(value:T){rank == 4}:T = this(Point.make(i0, i1, i2, i3)) = value;
    public operator this(point:Point{self.rank == this.rank})=(value:T):T = elements(offset(point)) = value;

    private def offset(i0:Long):Long {
        val index = box.indexOf(i0);
        if (index < 0 || !(rect || region.contains(i0))) throw outside("(" + i0 + ")");
        return index;
    }

    private def offset(i0:Long, i1:Long):Long {
        val index = box.indexOf(i0, i1);
        if (index < 0 || !(rect || region.contains(i0, i1))) throw outside("(" + i0 + ", " + i1 + ")");
        return index;
    }

    private def offset(i0:Long, i1:Long, i2:Long):Long {
        val index = box.indexOf(i0, i1, i2);
        if (index < 0 || !(rect || region.contains(i0, i1, i2))) throw outside("(" + i0 + ", " + i1 + ", " + i2 + ")");
        return index;
    }

    private def offset(point:Point):Long {
        val index = box.indexOf(point);
        if (index < 0 || !(rect || region.contains(point))) throw outside(point.toString());
        return index;
    }

    static def outside(point:String):Exception = new ArrayIndexOutOfBoundsException("point " + point + " not contained in array");

    public def fill(value:T):void { elements.fill(value); }
    public def clear():void { elements.clear(); }

    public def map[U](transform:(T)=>U):Array[U] = map[U](new Array[U](region), region, transform);
    public def map[U](target:Array[U], transform:(T)=>U):Array[U] = map[U](target, region, transform);

    public def map[U](target:Array[U], filter:Region, transform:(T)=>U):Array[U] {
        for (point in region && filter) target(point) = transform(this(point));
        return target;
    }

    public def map[S, U](other:Array[U], combine:(T, U)=>S):Array[S] = map[S, U](new Array[S](region), other, region, combine);
    public def map[S, U](target:Array[S], other:Array[U], combine:(T, U)=>S):Array[S] = map[S, U](target, other, region, combine);

    public def map[S, U](target:Array[S], other:Array[U], filter:Region, combine:(T, U)=>S):Array[S] {
        for (point in region && filter) target(point) = combine(this(point), other(point));
        return target;
    }

    public def reduce[U](combine:(U, T)=>U, unit:U):U {
        var total:U = unit;
        for (value in values()) total = combine(total, value);
        return total;
    }

    public def scan[U](combine:(U, T)=>U, unit:U):Array[U] = scan[U](new Array[U](region), combine, unit);

    public def scan[U](target:Array[U], combine:(U, T)=>U, unit:U):Array[U] {
        var total:U = unit;
        for (point in region) target(point) = total = combine(total, this(point));
        return target;
    }

    /** Takes the elements of `part` from another array. */
    public def copy(source:Array[T], part:Region):void {
        if (!source.region.contains(part)) throw uncopyable(part, "source: " + source.region);
        if (!region.contains(part)) throw uncopyable(part, "this array: " + region);
        for (point in part) this(point) = source(point);
    }

    static def uncopyable(part:Region, where:String):Exception =
        new ArrayIndexOutOfBoundsException("region to copy: " + part + " not contained in " + where);

    // These copy stretches of the rails underneath. An asynchronous copy is complete when the enclosing `finish` is.

    public static def copy[T](source:Array[T], target:Array[T]):void { Rail.copy[T](source.elements, target.elements); }

    public static def copy[T](source:Array[T], from:Point, target:Array[T], to:Point, count:Long):void {
        Rail.copy[T](source.elements, source.offset(from), target.elements, target.offset(to), count);
    }

    public static def copy[T](source:Array[T], from:Long, target:Array[T], to:Long, count:Long):void {
        Rail.copy[T](source.elements, from, target.elements, to, count);
    }

    public static def asyncCopy[T](source:Array[T], target:RemoteArray[T]):void {
        Rail.asyncCopy[T](source.elements, 0, target.rawData, 0, source.elements.size);
    }

    public static def asyncCopy[T](source:Array[T], from:Point, target:RemoteArray[T], to:Point, count:Long):void {
        Rail.asyncCopy[T](source.elements, source.offset(from), target.rawData, target.offset(to), count);
    }

    public static def asyncCopy[T](source:Array[T], from:Long, target:RemoteArray[T], to:Long, count:Long):void {
        Rail.asyncCopy[T](source.elements, from, target.rawData, to, count);
    }

    public static def asyncCopy[T](source:RemoteArray[T], target:Array[T]):void {
        Rail.asyncCopy[T](source.rawData, 0, target.elements, 0, source.rawData.size);
    }

    public static def asyncCopy[T](source:RemoteArray[T], from:Point, target:Array[T], to:Point, count:Long):void {
        Rail.asyncCopy[T](source.rawData, source.offset(from), target.elements, target.offset(to), count);
    }

    public static def asyncCopy[T](source:RemoteArray[T], from:Long, target:Array[T], to:Long, count:Long):void {
        Rail.asyncCopy[T](source.rawData, from, target.elements, to, count);
    }
}

public type Array[T](rank:Long) = Array[T]{self.rank == rank};
public type Array[T](region:Region) = Array[T]{self.region == region};
public type Array[T](array:Array[T]) = Array[T]{self == array};
