package x10.lang;

import x10.io.Printer;
import x10.xrx.NativeList;
import x10.xrx.Opaque;

/** The root of all that can be thrown. */
public class CheckedThrowable {
    private val message:String;
    private val cause:CheckedThrowable;

    public def this() { this(null as String, null as CheckedThrowable); }
    public def this(message:String) { this(message, null as CheckedThrowable); }
    public def this(cause:CheckedThrowable) { this(cause == null ? null as String : cause.toString(), cause); }

    public def this(message:String, cause:CheckedThrowable) {
        this.message = message;
        this.cause = cause;
    }

    public def getMessage():String = message;
    public final def getCheckedCause():CheckedThrowable = cause;
    public final def getCause():Exception = cause == null ? null as Exception : Exception.ensureException(cause);

    public def toString():String {
        val detail = getMessage();
        return detail == null ? typeName() : typeName() + ": " + detail;
    }

    /** The program's own frames at the throw, innermost first, each with its line and place. */
    public final def getStackTrace():Rail[String] = NativeList.toRail[String](frames());
    private native def frames():Opaque;

    public def fillInStackTrace():CheckedThrowable = this;
    public def printStackTrace():void { printStackTrace(Console.ERR); }
    public def printStackTrace(printer:Printer):void { printer.print(traceText()); }

    /** What `printStackTrace` prints. */
    def traceText():String {
        var text:String = toString() + "\n";
        for (frame in getStackTrace()) text += "\tat " + frame + "\n";
        return cause == null ? text : text + "Caused by: " + cause.traceText();
    }

    /** Throws nothing, but lets the caller catch a checked `T`. */
    public static def pretendToThrow[T]():void {}
    public static def pretendToThrow[T, R](result:R):R = result;
}
