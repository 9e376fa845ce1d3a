package x10.util;

/** A list whose end is its top. */
public class Stack[T] extends ArrayList[T] {
    public def this() {}

    public def push(value:T):Boolean = add(value);
    public def pop():T = removeLast();
    public def peek():T = getLast();

    /** The top `count` elements, the topmost last; or `null` if there are fewer. */
    public def pop(count:Long):Rail[T] {
        if (count > size()) return null;
        return moveSectionToRail(size() - count, size() - 1);
    }

    /** How far down a value is, the top being 1; or -1. */
    public def search(value:T):Long {
        val index = lastIndexOf(value);
        return index < 0 ? -1 : size() - index;
    }
}
