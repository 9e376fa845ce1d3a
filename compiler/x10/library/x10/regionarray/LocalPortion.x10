package x10.regionarray;

import x10.util.ArrayList;

/** What one place holds of a distributed array. */
final class LocalPortion[T] {
    /** `null` for an array without ghost cells. */
    val ghosts:GhostManager;
    /** The place's own points, and its ghost cells. */
    val region:Region;
    val box:RectRegion;
    val elements:Rail[T];

    /** Ghost cells that have arrived. A neighbour may be one exchange ahead, so each says which it belongs to. */
    private val inbox:ArrayList[Delivery[T]] = new ArrayList[Delivery[T]]();
    private var exchanges:Long = 0;

    def this(dist:Dist, ghostWidth:Long, periodic:Boolean) {
        ghosts = ghostWidth > 0 ? dist.getLocalGhostManager(ghostWidth, periodic) : null;
        region = ghosts == null ? dist.get(here) : ghosts.getGhostRegion(here);
        box = RectRegion.around(region);
        elements = new Rail[T](box.size());
    }

    /** -1 for a point that is not held here. */
    def offsetOf(point:Point):Long = region.rect || region.contains(point) ? box.indexOf(point) : -1;

    def sendGhosts(places:PlaceGroup, portions:PlaceLocalHandle[LocalPortion[T]]):void {
        if (ghosts == null) return;
        val exchange = ++exchanges;
        for (receiver in places) {
            ghosts.forEachOverlap(here, receiver, (cells:Region, shift:Point) => {
                val values = new Array[T](cells, (cell:Point):T => elements(box.indexOf(cell - shift)));
                LocalPortion.deliver[T](receiver, portions, Delivery[T](exchange, values));
            });
        }
    }

    private static def deliver[U](receiver:Place, portions:PlaceLocalHandle[LocalPortion[U]], delivery:Delivery[U]):void {
        at (receiver) atomic portions().inbox.add(delivery);
    }

    def awaitGhosts(places:PlaceGroup):void {
        if (ghosts == null) return;
        for (sender in places) {
            ghosts.forEachOverlap(sender, here, (Region, Point) => {
                var values:Array[T] = null;
                when (firstDue() >= 0) values = inbox.removeAt(firstDue()).values;
                for (cell in values) elements(box.indexOf(cell)) = values(cell);
            });
        }
    }

    private def firstDue():Long {
        for (i in 0..(inbox.size() - 1)) if (inbox(i).exchange == exchanges) return i;
        return -1;
    }

    private static struct Delivery[U](exchange:Long, values:Array[U]) {}
}
