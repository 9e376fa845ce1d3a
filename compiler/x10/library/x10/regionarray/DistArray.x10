package x10.regionarray;

import x10.util.RailUtils;

/** An array spread over places by a `Dist`. An element can be used only at its place. A loop over it gives its points. */
public final class DistArray[T](dist:Dist) implements (Point)=>T, Iterable[Point] {
    private val portions:PlaceLocalHandle[LocalPortion[T]];
    /** A restriction shares the portions of a larger array, and must not reach beyond its own region. */
    private val isRestriction:Boolean;

    private def this(dist:Dist, portions:PlaceLocalHandle[LocalPortion[T]], isRestriction:Boolean) {
        property(dist);
        this.portions = portions;
        this.isRestriction = isRestriction;
    }

    public static def make[T](dist:Dist):DistArray[T] = DistArray.make[T](dist, 0, false);
    public static def make[T](dist:Dist, init:(Point)=>T):DistArray[T] = DistArray.make[T](dist, init, 0, false);
    public static def make[T](dist:Dist, init:T):DistArray[T] = DistArray.make[T](dist, init, 0, false);

    public static def make[T](dist:Dist, ghostWidth:Long, periodic:Boolean):DistArray[T] =
        DistArray.allocate[T](dist, ghostWidth, periodic, (LocalPortion[T]) => {});

    public static def make[T](dist:Dist, init:T, ghostWidth:Long, periodic:Boolean):DistArray[T] =
        DistArray.allocate[T](dist, ghostWidth, periodic, (portion:LocalPortion[T]) => { portion.elements.fill(init); });

    /** `init` runs once for each point, at that point's place. */
    public static def make[T](dist:Dist, init:(Point)=>T, ghostWidth:Long, periodic:Boolean):DistArray[T] =
        DistArray.allocate[T](dist, ghostWidth, periodic, (portion:LocalPortion[T]) => {
            for (point in dist.get(here)) portion.elements(portion.box.indexOf(point)) = init(point);
        });

    private static def allocate[U](dist:Dist, ghostWidth:Long, periodic:Boolean, init:(LocalPortion[U])=>void):DistArray[U] {
        val portions = PlaceLocalHandle.make[LocalPortion[U]](dist.places(), ():LocalPortion[U] => {
            val portion = new LocalPortion[U](dist, ghostWidth, periodic);
            init(portion);
            return portion;
        });
        return new DistArray[U](dist, portions, false);
    }

    public property region():Region = dist.region;
    public property rank():Long = dist.region.rank;
    public def getDist():Dist = dist;
    public def iterator():Iterator[Point] = dist.region.iterator();
    public def toString():String = "DistArray(" + dist + ")";

    /** The rail that holds this place's elements, not a copy. */
    public def raw():Rail[T] = portions() == null ? new Rail[T](0) : portions().elements;
    /** The points held here, ghost cells included. */
    public def localRegion():Region = portions() == null ? Region.makeEmpty(dist.region.rank) : portions().region;

    /** A local array over the same elements, not copies. */
    public def getLocalPortion():Array[T] {
        if (localRegion().rect) return new Array[T](localRegion(), raw());
        throw new UnsupportedOperationException(typeName() + ".getLocalPortion(): local portion is not rectangular!");
    }

    /** A copy of some of this place's elements. */
    public def getPatch(part:Region):Array[T] {
        if (!localRegion().contains(part)) throw Array.uncopyable(part, "local region: " + localRegion());
        return new Array[T](part, (point:Point):T => this(point));
    }

    public operator this(point:Point{self.rank == this.dist.region.rank}):T = raw()(offset(point));
    public operator this(i0:Long){dist.region.rank == 1}:T = this(Point.make(i0));
    public operator this(i0:Long, i1:Long){dist.region.rank == 2}:T = this(Point.make(i0, i1));
    public operator this(i0:Long, i1:Long, i2:Long){dist.region.rank == 3}:T = this(Point.make(i0, i1, i2));
    public operator this(i0:Long, i1:Long, i2:Long, i3:Long){dist.region.rank == 4}:T = this(Point.make(i0, i1, i2, i3));

    public operator this(point:Point{self.rank == this.dist.region.rank})=(value:T):T = raw()(offset(point)) = value;
    public operator this(i0:Long)=(value:T){dist.region.rank == 1}:T = this(Point.make(i0)) = value;
    public operator this(i0:Long, i1:Long)=(value:T){dist.region.rank == 2}:T = this(Point.make(i0, i1)) = value;
    public operator this(i0:Long, i1:Long, i2:Long)=(value:T){dist.region.rank == 3}:T = this(Point.make(i0, i1, i2)) = value;
    public operator this(i0:Long, i1:Long, i2:Long, i3:Long)=(value:T){dist.region.rank == 4}:T =
        this(Point.make(i0, i1, i2, i3)) = value;

    private def offset(point:Point):Long {
        val portion = portions();
        val index = portion == null ? -1 : portion.offsetOf(point);
        if (index >= 0 && !isRestriction) return index;
        if (!dist.region.contains(point)) throw Array.outside(point.toString());
        if (index < 0) throw new BadPlaceException("point " + point + " not defined at " + here);
        return index;
    }

    public def getPeriodic(point:Point):T = this(wrapped(point));
    public def getPeriodic(i0:Long, i1:Long, i2:Long):T = getPeriodic(Point.make(i0, i1, i2));
    public def setPeriodic(point:Point, value:T):T = this(wrapped(point)) = value;
    private def wrapped(point:Point):Point = PeriodicBoundaryConditions.wrapPeriodic(point, localRegion(), dist.region);

    /** Refreshes the ghost cells of every place. */
    public def updateGhosts():void {
        dist.places().broadcastFlat(() => {
            sendGhostsLocal();
            waitForGhostsLocal();
        });
    }

    public def sendGhostsLocal():void { portions().sendGhosts(dist.places(), portions); }
    public def waitForGhostsLocal():void { portions().awaitGhosts(dist.places()); }

    /** A view of some of the elements, not a copy. */
    public def restriction(part:Dist):DistArray[T] = new DistArray[T](part, portions, true);
    public def restriction(part:Region):DistArray[T] = restriction(dist.restriction(part));
    public def restriction(place:Place):DistArray[T] = restriction(dist.restriction(place));
    public operator this | (part:Region):DistArray[T] = restriction(part);
    public operator this | (place:Place):DistArray[T] = restriction(place);

    public def fill(value:T):void { forEachPoint(dist.region, (point:Point) => { this(point) = value; }); }

    public def map[U](transform:(T)=>U):DistArray[U] = map[U](DistArray.make[U](dist), transform);
    public def map[U](target:DistArray[U], transform:(T)=>U):DistArray[U] = map[U](target, dist.region, transform);

    public def map[U](target:DistArray[U], filter:Region, transform:(T)=>U):DistArray[U] {
        forEachPoint(filter, (point:Point) => { target(point) = transform(this(point)); });
        return target;
    }

    public def map[S, U](other:DistArray[U], combine:(T, U)=>S):DistArray[S] = map[S, U](DistArray.make[S](dist), other, combine);
    public def map[S, U](target:DistArray[S], other:DistArray[U], combine:(T, U)=>S):DistArray[S] =
        map[S, U](target, other, dist.region, combine);

    public def map[S, U](target:DistArray[S], other:DistArray[U], filter:Region, combine:(T, U)=>S):DistArray[S] {
        forEachPoint(filter, (point:Point) => { target(point) = combine(this(point), other(point)); });
        return target;
    }

    private def forEachPoint(filter:Region, visit:(Point)=>void):void {
        dist.places().broadcastFlat(() => { for (point in dist.get(here).intersection(filter)) visit(point); });
    }

    public def reduce(combine:(T, T)=>T, unit:T):T = reduce[T](combine, combine, unit);

    /** Folds each place's elements with `local`, and the results of the places with `global`. */
    public def reduce[U](local:(U, T)=>U, global:(U, U)=>U, unit:U):U {
        val places = dist.places();
        val partials = new Rail[U](places.numPlaces());
        finish for (i in partials.range()) async partials(i) = at (places(i)) reduceHere[U](local, unit);
        return RailUtils.reduce[U, U](partials, global, unit);
    }

    private def reduceHere[U](combine:(U, T)=>U, unit:U):U {
        var total:U = unit;
        for (point in dist.get(here)) total = combine(total, this(point));
        return total;
    }
}

public type DistArray[T](rank:Long) = DistArray[T]{self.dist.region.rank == rank};
public type DistArray[T](region:Region) = DistArray[T]{self.dist.region == region};
public type DistArray[T](dist:Dist) = DistArray[T]{self.dist == dist};
public type DistArray[T](array:DistArray[T]) = DistArray[T]{self == array};
