package x10.lang;

/** Gathers values from many activities and places. Read it after the `finish` that waits for them. */
public class Accumulator[T] {
    private val total:GlobalRef[Cell[T]];
    protected val red:Reducible[T];

    public def this(reducer:Reducible[T]) {
        total = GlobalRef[Cell[T]](new Cell[T](reducer.zero()));
        red = reducer;
    }

    public def home():Place = total.home;

    /** Offers a value. */
    public operator this <- (value:T):void {
        at (total.home) atomic total().value = red(total().value, value);
    }

    /** Starts again from `value`. */
    public operator this()=(value:T):void {
        at (total.home) atomic total().value = value;
    }

    public def supply(value:Any):void { this <- (value as T); }
    public def reset(value:Any):void { this() = value as T; }
    public def result():Any = this();
    public operator this():T = total.evalAtHome[T]((cell:Cell[T]):T => cell.value);
}
