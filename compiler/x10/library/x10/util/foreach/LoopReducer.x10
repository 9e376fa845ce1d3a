package x10.util.foreach;

/** What the `Reducer` of each kind of loop has: its operation, and the result of the last loop. */
public abstract class LoopReducer[T] {
    public val reduce:(T, T)=>T;
    public val identity:T;
    private var last:Cell[T] = null;

    protected def this(reduce:(T, T)=>T, identity:T) {
        this.reduce = reduce;
        this.identity = identity;
    }

    protected def this(reducer:Reducible[T]) { this((a:T, b:T):T => reducer(a, b), reducer.zero()); }

    public def value():T {
        if (last == null) throw new ReduceNotReady();
        return last();
    }

    protected def keep(result:T):T {
        last = new Cell[T](result);
        return result;
    }
}
