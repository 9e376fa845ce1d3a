package x10.lang;

final class RailIterator[T] implements Iterator[T] {
    private val rail:Rail[T];
    private var index:Long = 0;

    def this(rail:Rail[T]) { this.rail = rail; }
    public def hasNext():Boolean = index < rail.size;
    public def next():T = rail(index++);
}
