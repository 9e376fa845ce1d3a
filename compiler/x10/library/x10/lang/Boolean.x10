package x10.lang;

public struct Boolean implements Comparable[Boolean] {
    public static TRUE:Boolean = true;
    public static FALSE:Boolean = false;

    /** True for "true" in any case, and false for all else. */
    public static def parse(text:String):Boolean = "true".equalsIgnoreCase(text);
    public static def parseBoolean(text:String):Boolean = parse(text);

    public def toString():String = this ? "true" : "false";
    public def hashCode():Int = this ? 1231n : 1237n;
    public def equals(that:Any):Boolean = that instanceof Boolean && this == (that as Boolean);
    public def equals(that:Boolean):Boolean = this == that;
    public def compareTo(that:Boolean):Int = this == that ? 0n : this ? 1n : -1n;

    public operator ! this:Boolean = !this;
    public operator this & (that:Boolean):Boolean = this & that;
    public operator this | (that:Boolean):Boolean = this | that;
    public operator this ^ (that:Boolean):Boolean = this ^ that;
}

public type Boolean(value:Boolean) = Boolean{self == value};
