package x10.regionarray;

/** Gives each point of a region a place. */
public abstract class Dist(region:Region) implements (Point)=>Place, Iterable[Point] {
    protected def this(region:Region) { property(region); }

    public property rank():Long = region.rank;
    public property rect():Boolean = region.rect;
    public property zeroBased():Boolean = region.zeroBased;
    public property rail():Boolean = region.rail;

    /** One point for each place: `[i]` is at the place with that index. */
    public static def makeUnique():Dist = makeUnique(Place.places());
    public static def makeUnique(places:PlaceGroup):Dist = makeBlock(Region.make(0, places.numPlaces() - 1), 0, places);

    /** All points at one place, by default this one. */
    public static def make(region:Region):Dist = makeConstant(region, here);
    public static def makeConstant(region:Region):Dist = makeConstant(region, here);
    public static def makeConstant(region:Region, place:Place):Dist = new ConstantDist(region, place);

    /** One block of an axis for each place. The first blocks are one longer, where the length does not divide. */
    public static def makeBlock(region:Region):Dist = makeBlock(region, 0);
    public static def makeBlock(region:Region, axis:Long):Dist = makeBlock(region, axis, Place.places());
    public static def makeBlock(region:Region, axis:Long, places:PlaceGroup):Dist = new BlockDist(region, axis, -1, places);

    /** A grid of blocks over two axes. */
    public static def makeBlockBlock(region:Region):Dist = makeBlockBlock(region, 0, 1);
    public static def makeBlockBlock(region:Region, axis0:Long, axis1:Long):Dist =
        makeBlockBlock(region, axis0, axis1, Place.places());
    public static def makeBlockBlock(region:Region, axis0:Long, axis1:Long, places:PlaceGroup):Dist =
        new BlockDist(region, axis0, axis1, places);

    public abstract def places():PlaceGroup;
    /** The points of one place. */
    public abstract def get(place:Place):Region;
    public abstract operator this(point:Point):Place;

    public def numPlaces():Long = places().numPlaces();
    public def regions():Iterable[Region] = new Rail[Region](numPlaces(), (i:Long):Region => get(places()(i)));
    public def iterator():Iterator[Point] = region.iterator();
    public def contains(point:Point):Boolean = region.contains(point);
    public def containsLocally(point:Point):Boolean = get(here).contains(point);

    public operator this(place:Place):Region = get(place);
    public operator this(i0:Long){region.rank == 1}:Place = this(Point.make(i0));
    public operator this(i0:Long, i1:Long){region.rank == 2}:Place = this(Point.make(i0, i1));
    public operator this(i0:Long, i1:Long, i2:Long){region.rank == 3}:Place = this(Point.make(i0, i1, i2));
    public operator this(i0:Long, i1:Long, i2:Long, i3:Long){region.rank == 4}:Place = this(Point.make(i0, i1, i2, i3));

    public def restriction(part:Region):Dist = new RestrictedDist(this, part);
    public def restriction(place:Place):Dist = new ConstantDist(get(place), place);
    public operator this | (part:Region{self.rank == this.region.rank}):Dist = restriction(part);
    public operator this | (place:Place):Dist = restriction(place);

    /** Whether each point of `that` is a point of this, at the same place. */
    public def isSubdistribution(that:Dist):Boolean {
        for (place in that.places()) if (!get(place).contains(that.get(place))) return false;
        return true;
    }

    public def equals(that:Any):Boolean {
        if (!(that instanceof Dist)) return false;
        val other = that as Dist;
        return region.equals(other.region) && isSubdistribution(other) && other.isSubdistribution(this);
    }

    public def hashCode():Int = region.hashCode();

    public def getLocalGhostManager(ghostWidth:Long, periodic:Boolean):GhostManager {
        throw new UnsupportedOperationException(typeName() + ".getLocalGhostManager()");
    }

    public def toString():String {
        var parts:String = "";
        for (place in places()) parts += (parts.length() > 0n ? "," : "") + get(place) + "->" + place.id;
        return "Dist(" + parts + ")";
    }

    protected final def checkContains(point:Point):void {
        if (!region.contains(point)) throw new ArrayIndexOutOfBoundsException("point " + point + " not contained in distribution");
    }
}

public type Dist(rank:Long) = Dist{self.region.rank == rank};
public type Dist(region:Region) = Dist{self.region == region};
public type Dist(dist:Dist) = Dist{self == dist};
