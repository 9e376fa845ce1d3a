package x10.xrx;

/** How rails, lists and arrays print. */
public final class Listing {
    /** `[a,b,c]`, cut short after `limit` elements. */
    public static def of(size:Long, limit:Long, element:(Long)=>String):String {
        val shown = Math.min(size, limit);
        var text:String = "[";
        for (var i:Long = 0; i < shown; i++) text += (i > 0 ? "," : "") + element(i);
        return text + omitted(size - shown) + "]";
    }

    public static def omitted(count:Long):String = count > 0 ? "...(omitted " + count + " elements)" : "";
}
