package x10.util;

/** A collection in order, indexed from zero. A search that finds nothing gives -1. */
public interface List[T] extends Collection[T], Indexed[T], Settable[Long, T] {
    def indices():List[Long];
    def addBefore(index:Long, value:T):void;
    def removeAt(index:Long):T;
    def indexOf(value:T):Long;
    def indexOf(from:Long, value:T):Long;
    def lastIndexOf(value:T):Long;
    def lastIndexOf(from:Long, value:T):Long;
    def iterator():ListIterator[T];
    def iteratorFrom(index:Long):ListIterator[T];
    /** A copy of the elements from `fromIndex` up to, but not including, `toIndex`. */
    def subList(fromIndex:Long, toIndex:Long):List[T];
    def removeFirst():T;
    def removeLast():T;
    def getFirst():T;
    def getLast():T;
    def reverse():void;
    def sort(){T <: Comparable[T]}:void;
    def sort(compare:(T, T)=>Int):void;
}
