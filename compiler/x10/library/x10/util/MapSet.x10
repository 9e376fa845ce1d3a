package x10.util;

/** A set that is the keys of a map. */
public abstract class MapSet[T] extends AbstractCollection[T] implements Set[T] {
    private val map:Map[T, Boolean];

    public def this(map:Map[T, Boolean]) { this.map = map; }

    public def size():Long = map.size();
    public def contains(value:T):Boolean = map.containsKey(value);
    public def add(value:T):Boolean = !map.put(value, true);
    public def remove(value:T):Boolean = map.delete(value);
    public def clear():void { map.clear(); }
    public def iterator():Iterator[T] = map.keySet().iterator();
}
