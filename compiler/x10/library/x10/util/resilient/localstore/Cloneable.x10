package x10.util.resilient.localstore;

/** What a resilient store can hold. It keeps a clone, and hands out clones. */
public interface Cloneable {
    public def clone():Cloneable;
}
