package x10.lang;

import x10.util.Ordered;

/** One UTF-16 code unit. */
public struct Char implements Comparable[Char], Ordered[Char] {
    public static native def chr(code:Int):Char;
    public static def ord(c:Char):Int = c.ord();
    public native def ord():Int;

    public native def isLowerCase():Boolean;
    public native def isUpperCase():Boolean;
    public native def isTitleCase():Boolean;
    public native def isDigit():Boolean;
    public native def isLetter():Boolean;
    public native def isLetterOrDigit():Boolean;
    public native def isSpaceChar():Boolean;
    public native def isWhitespace():Boolean;
    public native def isISOControl():Boolean;
    public native def toLowerCase():Char;
    public native def toUpperCase():Char;
    public native def toTitleCase():Char;

    public native def toString():String;
    public def hashCode():Int = ord();
    public def equals(that:Any):Boolean = that instanceof Char && this == (that as Char);
    public def equals(that:Char):Boolean = this == that;
    public def compareTo(that:Char):Int = ord() - that.ord();

    public operator this < (that:Char):Boolean = this < that;
    public operator this > (that:Char):Boolean = this > that;
    public operator this <= (that:Char):Boolean = this <= that;
    public operator this >= (that:Char):Boolean = this >= that;
}

public type Char(value:Char) = Char{self == value};
