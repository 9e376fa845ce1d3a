package x10.util;

/** The results of a function on the elements of another iterator. */
public class MapIterator[S, T] implements Iterator[T] {
    private val source:Iterator[S];
    private val transform:(S)=>T;

    public def this(source:Iterator[S], transform:(S)=>T) {
        this.source = source;
        this.transform = transform;
    }

    public def hasNext():Boolean = source.hasNext();
    public def next():T = transform(source.next());
}
