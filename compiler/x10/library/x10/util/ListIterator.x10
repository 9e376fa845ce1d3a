package x10.util;

/** A position between two elements of a list. */
public interface ListIterator[T] extends CollectionIterator[T] {
    def nextIndex():Long;
    def hasPrevious():Boolean;
    def previous():T;
    def previousIndex():Long;
    /** Replaces the element that was given last. */
    def set(value:T):void;
    def add(value:T):void;
}
