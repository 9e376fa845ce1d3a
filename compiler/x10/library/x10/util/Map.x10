package x10.util;

/** Values by key. Where a key has no value, `get`, `put` and `remove` give the zero of `V`. */
public interface Map[K, V] {
    def containsKey(key:K):Boolean;
    def get(key:K):V;
    operator this(key:K):V;
    def getOrElse(key:K, fallback:V):V;
    def getOrThrow(key:K):V;
    /** Gives the value that was there before. */
    def put(key:K, value:V):V;
    operator this(key:K)=(value:V):V;
    def delete(key:K):Boolean;
    def remove(key:K):V;
    def clear():void;
    def keySet():Set[K];
    def entries():Set[Map.Entry[K, V]];
    def size():Long;

    public static interface Entry[Key, Value] {
        def getKey():Key;
        def getValue():Value;
        def setValue(value:Value):void;
    }
}
