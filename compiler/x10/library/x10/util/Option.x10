package x10.util;

/** A key of the command line, and how many values follow it. A flag has none. */
public struct Option {
    public static HELP:Option = Option("?", "help", "displays this message and exits");
    public static BAD:Option = Option("", "", "", 0n, true, true);

    /** `-key`, or empty. */
    public val shortForm:String;
    /** `--key`, or empty. */
    public val longForm:String;
    public val description:String;
    public val minFollow:Int;
    /** Whether more than `minFollow` values may follow. */
    public val arbFollow:Boolean;
    public val required:Boolean;
    /** Met on the command line, and not declared. */
    public val onTheFly:Boolean;

    public def this(s:String, l:String, d:String) { this(s, l, d, 0n); }
    public def this(s:String, l:String, d:String, followers:Int) { this(s, l, d, followers, false); }
    public def this(s:String, l:String, d:String, followers:Int, mayBeMore:Boolean) { this(s, l, d, followers, mayBeMore, false); }

    public def this(s:String, l:String, d:String, followers:Int, mayBeMore:Boolean, mustSee:Boolean) {
        this(s, l, d, followers, mayBeMore, mustSee, false);
    }

    /** The dashes of a key may be left out. */
    public def this(s:String, l:String, d:String, followers:Int, mayBeMore:Boolean, mustSee:Boolean, undeclared:Boolean) {
        shortForm = Option.dashed("-", s);
        longForm = Option.dashed("--", l);
        description = d;
        minFollow = followers;
        arbFollow = mayBeMore;
        required = mustSee;
        onTheFly = undeclared;
    }

    private static def dashed(dashes:String, key:String):String =
        key == null ? "" : key.length() == 0n || key.startsWith("-") ? key : dashes + key;

    public def asFlag():Option = Option(shortForm, longForm, description, 0n, false, false, onTheFly);
    public def asSimpleParm():Option = Option(shortForm, longForm, description, 1n, false, required, onTheFly);

    /** `null` for a key that is neither form. */
    public def otherForm(key:String):String = shortForm.equals(key) ? longForm : longForm.equals(key) ? shortForm : null;

    /** One line of help. */
    public def usage():String {
        val both = shortForm.length() > 0n && longForm.length() > 0n;
        val count = arbFollow ? " or more values" : minFollow == 1n ? " value" : " values";
        return shortForm + (both ? " or " : "") + longForm + (arbFollow || minFollow > 0n ? " (" + minFollow + count + ")" : "")
            + ": " + description + (required ? " (required)" : "");
    }

    public def toString():String = usage();
}
