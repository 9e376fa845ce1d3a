package x10.util;

/** An object that holds one fixed value, so that a struct can be `null`. */
public final class Box[T] implements ()=>T {
    public val value:T;

    public def this(value:T) { this.value = value; }
    public operator this():T = value;

    public def toString():String = "" + value;
    public def hashCode():Int = Equality.hashOf[T](value);

    /** True of an equal value, boxed or not. */
    public def equals(that:Any):Boolean {
        if (that instanceof T && Equality.holds[T](value, that as T)) return true;
        return that instanceof Box[T] && Equality.holds[T](value, (that as Box[T]).value);
    }
}
