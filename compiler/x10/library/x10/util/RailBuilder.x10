package x10.util;

public final class RailBuilder[T] implements Builder[T, Rail[T]] {
    private val elements:GrowableRail[T];

    public def this() { this(0); }
    public def this(capacity:Long) { elements = new GrowableRail[T](capacity); }

    public def add(value:T):RailBuilder[T] {
        elements.add(value);
        return this;
    }

    public def insert(index:Long, values:Rail[T]):RailBuilder[T] {
        elements.insert(index, values);
        return this;
    }

    public def length():Long = elements.size();
    public def result():Rail[T] = elements.toRail();
}
