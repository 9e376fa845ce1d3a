package x10.regionarray;

/** A reference to an array at some place: what `Array.asyncCopy` copies to and from. It opens only at its home. */
public final class RemoteArray[T](region:Region, size:Long, array:GlobalRef[Array[T]]) {
    val rawData:GlobalRail[T];

    public def this(local:Array[T]) {
        property(local.region, local.size, GlobalRef[Array[T]](local));
        rawData = GlobalRail[T](local.raw());
    }

    public property rank():Long = region.rank;
    public property home():Place = array.home;

    public operator this():Array[T] = array();
    public operator this(index:Long):T = array()(index);
    public operator this(point:Point):T = array()(point);
    public operator this(index:Long)=(value:T):T = array()(index) = value;
    public operator this(point:Point)=(value:T):T = array()(point) = value;

    public def equals(that:Any):Boolean = that instanceof RemoteArray[T] && array == (that as RemoteArray[T]).array;
    public def hashCode():Int = array.hashCode();

    def offset(point:Point):Long = RectRegion.around(region).indexOf(point);
}
