package x10.util;

public interface CollectionIterator[T] extends Iterator[T] {
    /** Removes the element that was given last. */
    def remove():void;
}
