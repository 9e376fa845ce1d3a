package x10.xrx;

/** The points between two corners, the last coordinate changing fastest. */
public final class BoxIterator implements Iterator[Point] {
    private val least:Point;
    private val greatest:Point;
    private val upcoming:Rail[Long];
    private var more:Boolean = true;

    public def this(least:Point, greatest:Point) {
        this.least = least;
        this.greatest = greatest;
        this.upcoming = new Rail[Long](least.rank, least.coords());
        for (axis in upcoming.range()) if (least(axis) > greatest(axis)) more = false;
    }

    public def hasNext():Boolean = more;

    public def next():Point {
        val point = Point.make(upcoming);
        var axis:Long = upcoming.size - 1;
        for (; axis >= 0 && upcoming(axis) == greatest(axis); axis--) upcoming(axis) = least(axis);
        if (axis < 0) more = false;
        else upcoming(axis)++;
        return point;
    }
}
