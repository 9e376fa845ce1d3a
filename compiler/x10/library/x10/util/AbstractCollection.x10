package x10.util;

public abstract class AbstractCollection[T] extends AbstractContainer[T] implements Collection[T] {
    public abstract def add(value:T):Boolean;
    public abstract def remove(value:T):Boolean;
    public abstract def clone():Collection[T];

    public def addAll(others:Container[T]):Boolean = addAllWhere(others, (T):Boolean => true);
    public def retainAll(others:Container[T]):Boolean = removeAllWhere((value:T):Boolean => !others.contains(value));
    public def removeAll(others:Container[T]):Boolean = removeAllWhere((value:T):Boolean => others.contains(value));
    public def clear():void { removeAllWhere((T):Boolean => true); }

    public def addAllWhere(others:Container[T], test:(T)=>Boolean):Boolean {
        var changed:Boolean = false;
        for (value in AbstractCollection.select[T](others, test)) changed |= add(value);
        return changed;
    }

    public def removeAllWhere(test:(T)=>Boolean):Boolean {
        var changed:Boolean = false;
        for (value in AbstractCollection.select[T](this, test)) changed |= remove(value);
        return changed;
    }

    /** Chosen before any change is made, since the container may be the one that changes. */
    private static def select[U](container:Container[U], test:(U)=>Boolean):Rail[U] {
        val chosen = new GrowableRail[U]();
        for (value in container) if (test(value)) chosen.add(value);
        return chosen.toRail();
    }
}
