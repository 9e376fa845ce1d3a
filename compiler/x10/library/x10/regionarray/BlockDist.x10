package x10.regionarray;

import x10.array.BlockingUtils;

/** Blocks along `axis0`, and along `axis1` too unless that is -1. */
final class BlockDist extends Dist {
    private val axis0:Long;
    private val axis1:Long;
    private val group:PlaceGroup;
    private val box:RectRegion;

    def this(region:Region, axis0:Long, axis1:Long, group:PlaceGroup) {
        super(region);
        this.axis0 = axis0;
        this.axis1 = axis1;
        this.group = group;
        this.box = RectRegion.around(region);
    }

    public def places():PlaceGroup = group;

    public def get(place:Place):Region {
        val part = group.indexOf(place);
        if (part < 0) return Region.makeEmpty(region.rank);
        if (axis1 < 0) {
            val block = BlockingUtils.partitionBlock(box.min(axis0), box.max(axis0), group.numPlaces(), part);
            return region.intersection(box.withAxis(axis0, block.min(0), block.max(0)));
        }
        val tile = BlockingUtils.partitionBlockBlock(
            box.min(axis0), box.min(axis1), box.max(axis0), box.max(axis1), group.numPlaces(), part);
        return region.intersection(box.withAxis(axis0, tile.min0, tile.max0).withAxis(axis1, tile.min1, tile.max1));
    }

    public operator this(point:Point):Place {
        checkContains(point);
        val parts = group.numPlaces();
        if (axis1 < 0) return group(BlockingUtils.mapIndexToBlockPartition(box.min(axis0), box.max(axis0), parts, point(axis0)));
        return group(BlockingUtils.mapIndexToBlockBlockPartition(
            box.min(axis0), box.min(axis1), box.max(axis0), box.max(axis1), parts, point(axis0), point(axis1)));
    }

    public def getLocalGhostManager(ghostWidth:Long, periodic:Boolean):GhostManager =
        new GhostManager(this, axis1 < 0 ? [axis0] : [axis0, axis1], ghostWidth, periodic);
}
