package x10.util;

public interface Container[T] extends Iterable[T] {
    def size():Long;
    def isEmpty():Boolean;
    /** Compares with `equals`. */
    def contains(value:T):Boolean;
    def containsAll(others:Container[T]):Boolean;
    def clone():Container[T];
}
