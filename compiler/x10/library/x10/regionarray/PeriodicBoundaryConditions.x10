package x10.regionarray;

/** Indices that leave a region on one side and come back on the other. */
public class PeriodicBoundaryConditions {
    /** Adds or takes away `wrap` as often as it takes to pass the bound that `index` lies beyond. */
    public static def getPeriodicIndex(index:Long, min:Long, max:Long, wrap:Long):Long {
        if (index < min) return index + (min - index + wrap - 1) / wrap * wrap;
        if (index > max) return index - (index - max + wrap - 1) / wrap * wrap;
        return index;
    }

    public static def wrapPeriodic(point:Point, localRegion:Region, fullRegion:Region):Point =
        Point.make(point.rank, (axis:Long):Long => getPeriodicIndex(
            point(axis), localRegion.min(axis), localRegion.max(axis), fullRegion.max(axis) - fullRegion.min(axis) + 1));

    public static def wrapPeriodic(point:Point, region:Region):Point = wrapPeriodic(point, region, region);
}
