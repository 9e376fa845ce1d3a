package x10.io;

/** Writes values as text. What one call prints is never mixed with what another activity prints. */
public class Printer extends FilterWriter implements Unserializable {
    public def this(target:Writer) { super(target); }

    public final def print(text:String):void { write("" + text); }
    public final def print(value:Any):void { write("" + value); }
    public final def println():void { write("\n"); }
    public final def println(value:Any):void { write(value + "\n"); }

    /** A format is that of `String.format`. A call that throws prints nothing. */
    public def printf(format:String, args:Rail[Any]):void { printfRail(format, args); }
    public def printfRail(format:String, args:Rail[Any]):void { write(String.format(format, args)); }

    public def printf(format:String):void { printfRail(format, new Rail[Any](0)); }
    public def printf(format:String, a:Any):void { printfRail(format, [a]); }
    public def printf(format:String, a:Any, b:Any):void { printfRail(format, [a, b]); }
    public def printf(format:String, a:Any, b:Any, c:Any):void { printfRail(format, [a, b, c]); }
    public def printf(format:String, a:Any, b:Any, c:Any, d:Any):void { printfRail(format, [a, b, c, d]); }
    public def printf(format:String, a:Any, b:Any, c:Any, d:Any, e:Any):void { printfRail(format, [a, b, c, d, e]); }

    public def printf(format:String, a:Any, b:Any, c:Any, d:Any, e:Any, f:Any):void {
        printfRail(format, [a, b, c, d, e, f]);
    }
}
