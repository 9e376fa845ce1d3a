package x10.regionarray;

/** Part of another distribution. */
final class RestrictedDist extends Dist {
    private val whole:Dist;

    def this(whole:Dist, part:Region) {
        super(whole.region.intersection(part));
        this.whole = whole;
    }

    public def places():PlaceGroup = whole.places();
    public def get(place:Place):Region = whole.get(place).intersection(region);

    public operator this(point:Point):Place {
        checkContains(point);
        return whole(point);
    }
}
