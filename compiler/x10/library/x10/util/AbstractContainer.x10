package x10.util;

public abstract class AbstractContainer[T] implements Container[T] {
    public abstract def size():Long;
    public abstract def contains(value:T):Boolean;
    public abstract def clone():Container[T];
    public abstract def iterator():Iterator[T];

    public def isEmpty():Boolean = size() == 0;

    public def containsAll(others:Container[T]):Boolean {
        for (value in others) if (!contains(value)) return false;
        return true;
    }
}
