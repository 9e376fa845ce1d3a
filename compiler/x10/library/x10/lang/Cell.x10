package x10.lang;

import x10.compiler.Inline;

/** One mutable value on the heap. */
public final class Cell[T] {
    public var value:T;

    public def this(value:T) { this.value = value; }
    public static def make[T](value:T):Cell[T] = new Cell[T](value);
    public static operator[W] (value:W):Cell[W] = new Cell[W](value);

    @Inline public operator this():T = value;
    public operator this(newValue:T):void { value = newValue; }
    @Inline public operator this()=(newValue:T):T = set(newValue);

    @Inline public def set(newValue:T):T {
        value = newValue;
        return newValue;
    }

    public def toString():String = "Cell(" + value + ")";
}
