package x10.lang;

import x10.util.GrowableRail;
import x10.xrx.NativeList;
import x10.xrx.Opaque;

/** An immutable sequence of characters. Compare contents with `equals`. */
public final class String implements Comparable[String], CharSequence {
    public native def this();
    public native def this(original:String);
    public native def this(chars:Rail[Char]);
    public native def this(chars:Rail[Char], offset:Long, length:Long);
    /** Bytes are read as UTF-8. */
    public native def this(bytes:Rail[Byte]);
    public native def this(bytes:Rail[Byte], offset:Long, length:Long);
    public native def this(bytes:GrowableRail[Byte]);

    public static def valueOf[T](value:T):String = "" + value;

    /** Formats as `java.util.Formatter` does, and throws `IllegalArgumentException` where it does. */
    public static def format(format:String, args:Rail[Any]):String {
        val count = args == null ? 0 : args.size;
        val texts = new Rail[String](count);
        val hashes = new Rail[Int](count);
        for (var i:Long = 0; i < count; i++) {
            val arg = args(i);
            if (String.showsText(format, i, arg)) texts(i) = arg.toString();
            if (String.showsHash(format, i, arg)) hashes(i) = arg.hashCode();
        }
        return String.render(format, args, texts, hashes);
    }

    private static native def showsText(format:String, index:Long, arg:Any):Boolean;
    private static native def showsHash(format:String, index:Long, arg:Any):Boolean;
    private static native def render(format:String, args:Rail[Any], texts:Rail[String], hashes:Rail[Int]):String;

    public native def length():Int;
    public native operator this(index:Int):Char;
    public native def charAt(index:Int):Char;
    public def chars():Rail[Char] = NativeList.toRail[Char](codes());
    /** The text in UTF-8. */
    public def bytes():Rail[Byte] = NativeList.toRail[Byte](utf8());
    private native def codes():Opaque;
    private native def utf8():Opaque;

    public native def substring(fromIndex:Int, toIndex:Int):String;
    public def substring(fromIndex:Int):String = substring(fromIndex, length());
    public def subSequence(fromIndex:Int, toIndex:Int):CharSequence = substring(fromIndex, toIndex);

    public native def indexOf(text:String, fromIndex:Int):Int;
    public def indexOf(text:String):Int = indexOf(text, 0n);
    public def indexOf(c:Char, fromIndex:Int):Int = indexOf(c.toString(), fromIndex);
    public def indexOf(c:Char):Int = indexOf(c.toString(), 0n);
    public native def lastIndexOf(text:String, fromIndex:Int):Int;
    public def lastIndexOf(text:String):Int = lastIndexOf(text, length());
    public def lastIndexOf(c:Char, fromIndex:Int):Int = lastIndexOf(c.toString(), fromIndex);
    public def lastIndexOf(c:Char):Int = lastIndexOf(c.toString(), length());
    public def contains(text:String):Boolean = indexOf(text, 0n) >= 0n;
    public native def startsWith(prefix:String):Boolean;
    public native def endsWith(suffix:String):Boolean;

    /** `separator` is plain text, not a pattern. Empty pieces at the end are dropped. */
    public def split(separator:String):Rail[String] = NativeList.toRail[String](pieces(separator));
    private native def pieces(separator:String):Opaque;

    public native def trim():String;
    public native def toLowerCase():String;
    public native def toUpperCase():String;

    public def toString():String = this;
    public native def hashCode():Int;
    public native def equals(that:Any):Boolean;
    public native def equals(that:String):Boolean;
    public def equalsIgnoreCase(that:String):Boolean = that != null && compareToIgnoreCase(that) == 0n;
    public native def compareTo(that:String):Int;
    public native def compareToIgnoreCase(that:String):Int;

    public operator this < (that:String):Boolean = compareTo(that) < 0n;
    public operator this > (that:String):Boolean = compareTo(that) > 0n;
    public operator this <= (that:String):Boolean = compareTo(that) <= 0n;
    public operator this >= (that:String):Boolean = compareTo(that) >= 0n;
}

public type String(value:String) = String{self == value};
