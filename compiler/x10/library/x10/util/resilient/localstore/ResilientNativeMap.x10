package x10.util.resilient.localstore;

import x10.util.HashMap;
import x10.util.Set;

/** A named map of a `ResilientStore`. Each place sees only its own entries. */
public class ResilientNativeMap {
    public val name:String;
    private val shelves:PlaceLocalHandle[Shelf];

    def this(name:String, shelves:PlaceLocalHandle[Shelf]) {
        this.name = name;
        this.shelves = shelves;
    }

    public def startLocalTransaction():LocalTransaction = new LocalTransaction(shelves, name);
    public def keySet():Set[String] = shelves().own(name).values.keySet();

    public def get(key:String):Cloneable = transact((it:LocalTransaction) => it.get(key));
    public def set(key:String, value:Cloneable):void { transact((it:LocalTransaction) => it.put(key, value)); }
    public def delete(key:String):void { transact((it:LocalTransaction) => it.delete(key)); }

    public def setAll(pairs:HashMap[String, Cloneable]):void {
        if (pairs == null) return;
        val transaction = startLocalTransaction();
        for (pair in pairs.entries()) transaction.put(pair.getKey(), pair.getValue());
        transaction.commit();
    }

    private def transact(work:(LocalTransaction)=>Cloneable):Cloneable {
        val transaction = startLocalTransaction();
        val result = work(transaction);
        transaction.commit();
        return result;
    }
}
