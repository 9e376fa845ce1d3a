package x10.lang;

/** One mutable value on the heap. */
public final class Cell[T] {
    public var value:T;

    public def this(value:T) { this.value = value; }
    public static def make[T](value:T):Cell[T] = new Cell[T](value);
    public static operator[W] (value:W):Cell[W] = new Cell[W](value);

    public operator this():T = value;
    public operator this(newValue:T):void { value = newValue; }
    public operator this()=(newValue:T):T = set(newValue);

    public def set(newValue:T):T {
        value = newValue;
        return newValue;
    }

    public def toString():String = "Cell(" + value + ")";
}
