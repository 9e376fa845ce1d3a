package x10.util.resilient.localstore;

/** A distributed object whose part at each place can be saved and put back. */
public interface Snapshottable {
    public def makeSnapshot_local():Cloneable;
    public def restoreSnapshot_local(snapshot:Cloneable):void;
}
