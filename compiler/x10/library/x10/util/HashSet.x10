package x10.util;

/** A set by `hashCode` and `equals`. The order of its elements is not specified. */
public class HashSet[T] extends MapSet[T] {
    public def this() { super(new HashMap[T, Boolean]()); }
    public def this(capacity:Int) { super(new HashMap[T, Boolean](capacity as Long)); }
    public def this(map:HashMap[T, Boolean]) { super(map); }

    public def clone():HashSet[T] {
        val copy = new HashSet[T]();
        for (value in this) copy.add(value);
        return copy;
    }
}
