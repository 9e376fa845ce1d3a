package x10.regionarray;

final class ConstantDist extends Dist {
    private val owner:Place;

    def this(region:Region, owner:Place) {
        super(region);
        this.owner = owner;
    }

    public def places():PlaceGroup = new SparsePlaceGroup(owner);
    public def get(place:Place):Region = place == owner ? region : Region.makeEmpty(region.rank);

    public operator this(point:Point):Place {
        checkContains(point);
        return owner;
    }
}
