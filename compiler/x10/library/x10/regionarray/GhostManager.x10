package x10.regionarray;

import x10.util.GrowableRail;

/** The ghost cells of a block distribution: a margin around each place's block, holding copies of other places' elements. */
public final class GhostManager {
    public val ghostWidth:Long;
    private val dist:Dist;
    private val axes:Rail[Long];
    private val periodic:Boolean;
    private val box:RectRegion;

    def this(dist:Dist, axes:Rail[Long], ghostWidth:Long, periodic:Boolean) {
        this.dist = dist;
        this.axes = axes;
        this.ghostWidth = ghostWidth;
        this.periodic = periodic;
        this.box = RectRegion.around(dist.region);
    }

    /** A place's block with its margin, which reaches past the edge of the array only if it is periodic. */
    public def getGhostRegion(place:Place):Region {
        val block = dist.get(place);
        if (block.isEmpty()) return block;
        var grown:RectRegion = RectRegion.around(block);
        for (axis in axes) grown = grown.withAxis(axis, grown.min(axis) - ghostWidth, grown.max(axis) + ghostWidth);
        return periodic ? grown as Region : grown.intersection(box);
    }

    /** The owners of the cells just beyond each side and corner of this place's block; `here` where there is none. */
    public def getNeighbors():Rail[Place] {
        val block = dist.get(here);
        val neighbours = new GrowableRail[Place]();
        for (direction in directions()) {
            if (isZero(direction)) continue;
            if (block.isEmpty()) {
                neighbours.add(here);
                continue;
            }
            val beyond = Point.make(direction.rank, (axis:Long):Long =>
                direction(axis) > 0 ? block.max(axis) + 1 : block.min(axis) + direction(axis));
            val cell = periodic ? PeriodicBoundaryConditions.wrapPeriodic(beyond, box) : beyond;
            neighbours.add(dist.contains(cell) ? dist(cell) : here);
        }
        return neighbours.toRail();
    }

    /** Calls `visit` with each part of the receiver's margin that the sender owns, and how far its cells are shifted. */
    def forEachOverlap(sender:Place, receiver:Place, visit:(Region, Point)=>void):void {
        val block = dist.get(sender);
        val wanted = getGhostRegion(receiver);
        for (direction in directions()) {
            if (isZero(direction) ? sender == receiver : !periodic) continue;
            val shift = direction * (box.maxPoint() - box.minPoint() + 1);
            val overlap = block.translate(shift).intersection(wanted);
            if (!overlap.isEmpty()) visit(overlap, shift);
        }
    }

    /** Every way to step -1, 0 or 1 along the distributed axes. */
    private def directions():Region {
        val origin = box.minPoint() * 0;
        var steps:RectRegion = new RectRegion(origin, origin);
        for (axis in axes) steps = steps.withAxis(axis, -1, 1);
        return steps;
    }

    private static def isZero(direction:Point):Boolean = direction.equals(direction * 0);
}
