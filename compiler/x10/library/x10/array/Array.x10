package x10.array;

import x10.compiler.Inline;
import x10.util.RailUtils;
import x10.xrx.Listing;

/** A dense array at one place, indexed from zero. A loop over it gives its elements. */
public abstract class Array[T](size:Long) implements Iterable[T], (Point)=>T {
    var elements:Rail[T];

    protected def this(elements:Rail[T]) {
        property(elements.size);
        this.elements = elements;
    }

    public abstract property rank():Long;
    public abstract def indices():IterationSpace;
    public abstract operator this(point:Point):T;
    public abstract operator this(point:Point)=(value:T):T;

    /** The rail that holds the elements, not a copy. */
    @Inline public final def raw():Rail[T] = elements;
    public def iterator():Iterator[T] = elements.iterator();
    public def fill(value:T):void { elements.fill(value); }
    public def clear():void { elements.clear(); }

    public def modifyRaw(replacement:Rail[T]):void {
        if (replacement.size != size) throw new IllegalArgumentException("size mismatch");
        elements = replacement;
    }

    /** Exchanges the elements of two arrays without copying any. */
    public static def swap[T](a:Array[T], b:Array[T]):void {
        val displaced = a.elements;
        a.modifyRaw(b.elements);
        b.modifyRaw(displaced);
    }

    public final def reduce[U](combine:(U, T)=>U, unit:U):U = RailUtils.reduce[T, U](elements, combine, unit);

    public final def map[U](target:Array[U], transform:(T)=>U){this.size == target.size}:Array[U] {
        RailUtils.map[T, U](elements, target.elements, transform);
        return target;
    }

    public final def map[S, U](other:Array[S], target:Array[U], combine:(T, S)=>U):Array[U] {
        RailUtils.map[T, S, U](elements, other.elements, target.elements, combine);
        return target;
    }

    public static def copy[T](source:Array[T], target:Array[T]):void { Rail.copy[T](source.elements, target.elements); }

    public static def copy[T](source:Array[T], from:Long, target:Array[T], to:Long, count:Long):void {
        Rail.copy[T](source.elements, from, target.elements, to, count);
    }

    static def sizeOf(extents:Rail[Long]):Long {
        var count:Long = 1;
        for (extent in extents) {
            if (extent < 0) throw new NegativeArraySizeException();
            count *= extent;
        }
        return count;
    }

    static def checkView(size:Long, extents:Rail[Long]):void {
        if (size != sizeOf(extents)) throw new IllegalOperationException("size mismatch: " + join(extents, " * ") + " != " + size);
    }

    static def outOfBounds(index:Rail[Long]):Exception =
        new ArrayIndexOutOfBoundsException("(" + join(index, ", ") + ") not contained in array");

    static def join(numbers:Rail[Long], separator:String):String {
        var text:String = "";
        for (i in numbers.range()) text += (i > 0 ? separator : "") + numbers(i);
        return text;
    }

    /** A semicolon ends a row, and two end a plane. */
    def rowsText(limit:Long, row:Long, plane:Long):String {
        val shown = Math.min(size, limit);
        var text:String = "[";
        for (i in 0..(shown - 1)) text += (i == 0 ? "" : i % plane == 0 ? ";; " : i % row == 0 ? "; " : ", ") + elements(i);
        if (shown > 0 && shown == size) text += rank() > 2 ? ";; " : "; ";
        return text + Listing.omitted(size - shown) + "]";
    }
}
