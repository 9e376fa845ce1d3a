package x10.util;

/**
 * Reads a command line of keys and their values: `-n 5`, `--size=5`, and `-ab` for `-a -b`. The tail starts after `--`,
 * or at the first argument that belongs to no key. A key may be asked for without its dashes.
 */
public class OptionsParser {
    public static final class Err extends Exception {
        public def this(message:String) { super(message); }
    }

    public static HELP:Option = Option.HELP;

    public val args:Rail[String];
    public val options:Rail[Option];
    public val keyMap:HashMap[String, Option] = new HashMap[String, Option]();
    /** The values of each key that was given, under both of its forms. */
    public val properties:HashMap[String, Rail[String]] = new HashMap[String, Rail[String]]();
    private val unexpected:ArrayList[String] = new ArrayList[String]();
    private var tail:Rail[String];

    /** Takes every key, each with any number of values. */
    public def this(args:Rail[String]) { this(args, OptionsParser.makeOptionArray(args)); }

    /** Each of `flags` takes no value, and each of `others` one. */
    public def this(args:Rail[String], flags:Rail[Option], others:Rail[Option]) { this(args, OptionsParser.merge(flags, others)); }

    public def this(args:Rail[String], options:Rail[Option]) {
        this.args = args;
        this.options = options == null ? new Rail[Option](0) : options;
        declare(HELP);
        for (option in this.options) declare(option);
        parse(OptionsParser.splitAtEquals(args));
        for (option in this.options) {
            if (option.required && !this(option.shortForm) && !this(option.longForm)) {
                throw new Err("The following option is missing\n\t" + option.usage() + "\n");
            }
        }
    }

    public static def makeOptionArray(args:Rail[String]):Rail[Option] {
        val found = new GrowableRail[Option]();
        for (word in OptionsParser.splitAtEquals(args)) {
            if (word.equals("--")) break;
            if (!OptionsParser.isKey(word)) continue;
            found.add(word.startsWith("--") ? Option("", word, "", 0n, true) : Option(word, "", "", 0n, true));
        }
        return found.toRail();
    }

    public static def merge(flags:Rail[Option], others:Rail[Option]):Rail[Option] {
        val all = new GrowableRail[Option]();
        if (flags != null) for (flag in flags) all.add(flag.asFlag());
        if (others != null) for (other in others) all.add(other.asSimpleParm());
        return all.toRail();
    }

    private static def isKey(word:String):Boolean =
        word.length() > 1n && word(0n) == '-' && !word(1n).isDigit() && word(1n) != '.';

    private static def splitAtEquals(args:Rail[String]):Rail[String] {
        val words = new GrowableRail[String]();
        var inTail:Boolean = false;
        for (arg in args) {
            val equals = inTail || !OptionsParser.isKey(arg) ? -1n : arg.indexOf('=');
            if (equals < 0n) words.add(arg);
            else words.addAll([arg.substring(0n, equals), arg.substring(equals + 1n)]);
            inTail = inTail || arg.equals("--");
        }
        return words.toRail();
    }

    private def declare(option:Option):void {
        for (key in [option.shortForm, option.longForm]) if (key.length() > 0n) keyMap.put(key, option);
    }

    private def parse(words:Rail[String]):void {
        var next:Long = 0;
        while (next < words.size && OptionsParser.isKey(words(next))) {
            val key = words(next++);
            if (key.equals("--")) break;
            if (!keyMap.containsKey(key) && takeAsFlags(key)) continue;
            if (!keyMap.containsKey(key)) {
                Console.ERR.println("Unknown key, '" + key + "' will be treated as flag.");
                unexpected.add(key);
                declare(Option(key, "", "", 0n, false, false, true));
            }
            val option = keyMap.getOrThrow(key);
            val first = next;
            while (next < words.size && !OptionsParser.isKey(words(next)) && (option.arbFollow || next - first < option.minFollow)) {
                next++;
            }
            if (next - first < option.minFollow) {
                throw new Err("Missing arguments for " + key + ": " + option.minFollow + " expected, got " + (next - first));
            }
            record(option, new Rail[String](next - first, (i:Long):String => words(first + i)));
        }
        val start = next;
        tail = new Rail[String](words.size - start, (i:Long):String => words(start + i));
    }

    private def takeAsFlags(group:String):Boolean {
        val flags = new GrowableRail[Option]();
        for (i in 1n..(group.length() - 1n)) {
            val flag = keyMap.getOrElse("-" + group(i), Option.BAD);
            if (flag.minFollow > 0n || flag.arbFollow) return false;
            flags.add(flag);
        }
        for (flag in flags.toRail()) record(flag, new Rail[String](0));
        return true;
    }

    private def record(option:Option, values:Rail[String]):void {
        for (key in [option.shortForm, option.longForm]) if (key.length() > 0n) properties.put(key, values);
    }

    private def spelled(key:String):String =
        key.startsWith("-") ? key : keyMap.containsKey("-" + key) ? "-" + key : "--" + key;

    public def getTail():Rail[String] = new Rail[String](tail);
    public def hasTail():Boolean = tail.size > 0;

    /** `null` for a key that is not declared. */
    public def get(key:String):Rail[String] = getOrElse(key, keyMap.containsKey(spelled(key)) ? new Rail[String](0) : null);
    public def getOrElse(key:String, otherwise:Rail[String]):Rail[String] = properties.getOrElse(spelled(key), otherwise);
    public def howManyValues(key:String):Long = get(key) == null ? -1 : get(key).size;

    /** Whether the key was given. */
    public final operator this(key:String):Boolean = properties.containsKey(spelled(key));

    public final operator this(key:String, otherwise:String):String {
        if (!this(key)) return otherwise;
        val values = get(key);
        if (values.size != 1) throw new Err("Expected one value for " + key + ", got " + values.size);
        return values(0);
    }

    public final operator this(key:String, otherwise:Boolean):Boolean = (this(key) && get(key).size == 0)
        || converted[Boolean](key, otherwise, "a Boolean", (text:String):Boolean => StringUtil.checkBoolean(text));

    public final operator this(key:String, otherwise:Byte):Byte =
        converted[Byte](key, otherwise, "a Byte", (text:String):Byte => StringUtil.parseByte(text));

    public final operator this(key:String, otherwise:Short):Short =
        converted[Short](key, otherwise, "a Short", (text:String):Short => StringUtil.parseShort(text));

    public final operator this(key:String, otherwise:Int):Int =
        converted[Int](key, otherwise, "an Int", (text:String):Int => StringUtil.parseInt(text));

    public final operator this(key:String, otherwise:Long):Long =
        converted[Long](key, otherwise, "a Long", (text:String):Long => StringUtil.parseLong(text));

    public final operator this(key:String, otherwise:UByte):UByte =
        converted[UByte](key, otherwise, "a UByte", (text:String):UByte => StringUtil.parseUByte(text));

    public final operator this(key:String, otherwise:UShort):UShort =
        converted[UShort](key, otherwise, "a UShort", (text:String):UShort => StringUtil.parseUShort(text));

    public final operator this(key:String, otherwise:UInt):UInt =
        converted[UInt](key, otherwise, "a UInt", (text:String):UInt => StringUtil.parseUInt(text));

    public final operator this(key:String, otherwise:ULong):ULong =
        converted[ULong](key, otherwise, "a ULong", (text:String):ULong => StringUtil.parseULong(text));

    public final operator this(key:String, otherwise:Float):Float =
        converted[Float](key, otherwise, "a Float", (text:String):Float => Float.parse(text));

    public final operator this(key:String, otherwise:Double):Double =
        converted[Double](key, otherwise, "a Double", (text:String):Double => Double.parse(text));

    private def converted[T](key:String, otherwise:T, kind:String, convert:(String)=>T):T {
        if (!this(key)) return otherwise;
        val text = this(key, "");
        try {
            return convert(text);
        } catch (Exception) {
            throw new Err("Expected " + kind + ", got: \"" + text + "\"");
        }
    }

    public def usage(leader:String):String {
        var text:String = leader;
        for (option in options) text += "   " + option.usage() + "\n";
        return text + "\n";
    }

    public def showHELP():void { Console.ERR.println("Use " + HELP.shortForm + " or " + HELP.longForm + " to see the correct usage."); }

    /** Prints the usage, if `-?` or `--help` was given. */
    public def wantsUsageOnly(leader:String):Boolean {
        if (this(HELP.shortForm)) Console.ERR.println(usage(leader));
        return this(HELP.shortForm);
    }

    /** The keys that were given and not declared. */
    public def filteredArgs():Rail[String] = unexpected.toRail();

    public def hasUnexpectedArgs(show:Boolean):Boolean {
        if (unexpected.isEmpty()) return false;
        if (show) Console.ERR.println("Unexpected arguments:\n\t" + StringUtil.formatArray[String](filteredArgs(), ", ", "", 80n) + "\n");
        return true;
    }
}
