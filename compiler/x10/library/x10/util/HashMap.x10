package x10.util;

import x10.io.CustomSerialization;
import x10.io.Deserializer;
import x10.io.Serializer;

/** A map by `hashCode` and `equals`. The order of its keys is not specified. */
public class HashMap[K, V] implements Map[K, V], CustomSerialization {
    /** Chains of entries. The number of them is a power of two. */
    private var buckets:Rail[Link[K, V]];
    private var count:Long = 0;
    /** Lets an iterator notice that keys came or went. */
    private var changes:Long = 0;

    public def this() { this(8); }
    public def this(capacity:Long) { buckets = new Rail[Link[K, V]](Math.nextPowerOf2(Math.max(capacity, 8))); }

    /** A copy hashes its keys again, since a copied key may have another hash code. */
    public def this(source:Deserializer) {
        this();
        val keys = source.readAny() as Rail[K];
        val values = source.readAny() as Rail[V];
        for (i in keys.range()) store(keys(i), values(i));
    }

    public def serialize(target:Serializer):void {
        val keys = new Rail[K](count);
        val values = new Rail[V](count);
        val links = new Walk[K, V](this);
        for (i in keys.range()) {
            val link = links.advance();
            keys(i) = link.key;
            values(i) = link.value;
        }
        target.writeAny(keys);
        target.writeAny(values);
    }

    public def size():Long = count;
    public def containsKey(key:K):Boolean = find(key, hash(key)) != null;
    public operator this(key:K):V = get(key);
    public def get(key:K):V = getOrElse(key, Zero.get[V]());

    public def getOrElse(key:K, fallback:V):V {
        val link = find(key, hash(key));
        return link == null ? fallback : link.value;
    }

    public def getOrThrow(key:K):V {
        val link = find(key, hash(key));
        if (link == null) throw new NoSuchElementException("Not found:" + key);
        return link.value;
    }

    public operator this(key:K)=(value:V):V = put(key, value);
    public def put(key:K, value:V):V = store(key, value);
    public def delete(key:K):Boolean = unlink(key) != null;

    public def remove(key:K):V {
        val link = unlink(key);
        return link == null ? Zero.get[V]() : link.value;
    }

    public def clear():void {
        buckets = new Rail[Link[K, V]](8);
        count = 0;
        changes++;
    }

    public def keySet():Set[K] = new Keys[K, V](this);
    public def entries():Set[Map.Entry[K, V]] = new Entries[K, V](this);

    /** Doubles the table. */
    public def rehash():void {
        val old = buckets;
        buckets = new Rail[Link[K, V]](2 * old.size);
        for (first in old) {
            for (var link:Link[K, V] = first; link != null;) {
                val following = link.following;
                prepend(link);
                link = following;
            }
        }
    }

    protected def hash(key:K):Int = Equality.hashOf[K](key);

    private def bucketOf(code:Int):Long = ((code ^ (code >>> 16)) & ((buckets.size as Int) - 1n)) as Long;

    private def find(key:K, code:Int):Link[K, V] {
        var link:Link[K, V] = buckets(bucketOf(code));
        while (link != null && !(link.code == code && Equality.holds[K](key, link.key))) link = link.following;
        return link;
    }

    private def store(key:K, value:V):V {
        val code = hash(key);
        val link = find(key, code);
        if (link != null) {
            val previous = link.value;
            link.value = value;
            return previous;
        }
        if (count == buckets.size) rehash();
        prepend(new Link[K, V](key, code, value));
        count++;
        changes++;
        return Zero.get[V]();
    }

    private def prepend(link:Link[K, V]):void {
        val bucket = bucketOf(link.code);
        link.following = buckets(bucket);
        buckets(bucket) = link;
    }

    /** A removed link keeps pointing on, so that a loop over the keys may remove the one it is at. */
    private def unlink(key:K):Link[K, V] {
        val link = find(key, hash(key));
        if (link == null) return null;
        val bucket = bucketOf(link.code);
        var before:Link[K, V] = buckets(bucket);
        if (before == link) buckets(bucket) = link.following;
        else {
            while (before.following != link) before = before.following;
            before.following = link.following;
        }
        link.isRemoved = true;
        count--;
        return link;
    }

    private static final class Link[Key, Value] implements Map.Entry[Key, Value] {
        val key:Key;
        val code:Int;
        var value:Value;
        var following:Link[Key, Value];
        var isRemoved:Boolean = false;

        def this(key:Key, code:Int, value:Value) {
            this.key = key;
            this.code = code;
            this.value = value;
        }

        public def getKey():Key = key;
        public def getValue():Value = value;
        public def setValue(update:Value):void { value = update; }
    }

    private static final class Walk[Key, Value] implements Iterator[Map.Entry[Key, Value]] {
        private val map:HashMap[Key, Value];
        private val changesAtStart:Long;
        private var bucket:Long = 0;
        private var upcoming:Link[Key, Value];

        def this(map:HashMap[Key, Value]) {
            this.map = map;
            this.changesAtStart = map.changes;
        }

        public def hasNext():Boolean {
            while (upcoming != null && upcoming.isRemoved) upcoming = upcoming.following;
            while (upcoming == null && bucket < map.buckets.size) upcoming = map.buckets(bucket++);
            return upcoming != null;
        }

        public def next():Map.Entry[Key, Value] = advance();

        def advance():Link[Key, Value] {
            val added = map.changes - changesAtStart;
            if (added != 0) {
                throw new Exception("Your code has a concurrency bug! You updated the hashmap " + added
                                    + " times since you created the iterator.");
            }
            if (!hasNext()) throw new NoSuchElementException();
            val link = upcoming;
            upcoming = link.following;
            return link;
        }
    }

    /** A view of the map, which cannot be changed through it. */
    private abstract static class View[Key, Value, Element] extends AbstractCollection[Element] implements Set[Element] {
        val map:HashMap[Key, Value];

        def this(map:HashMap[Key, Value]) { this.map = map; }
        public def size():Long = map.size();
        public def add(element:Element):Boolean { throw new UnsupportedOperationException(); }
        public def remove(element:Element):Boolean { throw new UnsupportedOperationException(); }
        public def clone():Collection[Element] { throw new UnsupportedOperationException(); }
    }

    private static final class Keys[Key, Value] extends View[Key, Value, Key] {
        def this(map:HashMap[Key, Value]) { super(map); }
        public def contains(key:Key):Boolean = map.containsKey(key);

        public def iterator():Iterator[Key] = new MapIterator[Map.Entry[Key, Value], Key](
            new Walk[Key, Value](map), (entry:Map.Entry[Key, Value]):Key => entry.getKey());
    }

    private static final class Entries[Key, Value] extends View[Key, Value, Map.Entry[Key, Value]] {
        def this(map:HashMap[Key, Value]) { super(map); }
        public def iterator():Iterator[Map.Entry[Key, Value]] = new Walk[Key, Value](map);

        public def contains(entry:Map.Entry[Key, Value]):Boolean =
            map.containsKey(entry.getKey()) && Equality.holds[Value](map.get(entry.getKey()), entry.getValue());
    }
}
