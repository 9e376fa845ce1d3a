package x10.util;

public class StringBuilder implements Builder[Any, String] {
    private var text:String = "";

    public def this() {}

    public def add(value:Any):StringBuilder = addString("" + value);
    public def add(value:String):StringBuilder = addString(value);
    public def add(value:Char):StringBuilder = addString(value.toString());
    public def insert(index:Int, value:Any):StringBuilder = insertString(index, "" + value);

    public def addString(more:String):StringBuilder {
        text += more;
        return this;
    }

    /** An index beyond either end counts as that end. */
    public def insertString(index:Int, more:String):StringBuilder {
        val cut = Math.max(0n, Math.min(index, text.length()));
        text = text.substring(0n, cut) + more + text.substring(cut);
        return this;
    }

    public def length():Long = text.length() as Long;
    public def result():String = text;
    public def toString():String = text;
}
