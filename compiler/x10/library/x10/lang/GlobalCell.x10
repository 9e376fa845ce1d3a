package x10.lang;

/** A cell that stays at the place where it was made, and can be read and set from any place. */
public class GlobalCell[T] {
    protected val root:GlobalRef[Cell[T]];

    private def this(value:T) { root = GlobalRef[Cell[T]](new Cell[T](value)); }
    public static def make[T](value:T):GlobalCell[T] = new GlobalCell[T](value);

    public operator this():T = at (root.home) root().value;
    public operator this(value:T):void { set(value); }
    public operator this()=(value:T):T = set(value);

    public def set(value:T):T {
        at (root.home) root().set(value);
        return value;
    }

    public def toString():String = root.toString();
}
