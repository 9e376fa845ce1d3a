package x10.util;

/** Reads numbers and Booleans as they are written on a command line. */
public class StringUtil {
    private static TRUE_WORDS:String = " 1 t true on ok okay yes yea ja oui si sim ";
    private static FALSE_WORDS:String = " 0 f false off no nay nao nein non ";

    /** 16 after `0x`, 8 after `0`, and otherwise 10. */
    public static def radix(text:String):Int {
        val unsigned = (text.startsWith("-") ? text.substring(1n) : text).toLowerCase();
        return unsigned.startsWith("0x") ? 16n : unsigned.startsWith("0") ? 8n : 10n;
    }

    /** Without `0x`, and without a suffix such as `L`. */
    private static def digitsOf(text:String):String {
        var end:Int = text.length();
        while (end > 0n && "lnsuyLNSUY".indexOf(text(end - 1n)) >= 0n) end--;
        val sign = text.startsWith("-") ? "-" : "";
        return sign + text.substring(sign.length() + (radix(text) == 16n ? 2n : 0n), end);
    }

    public static def parseByte(text:String):Byte = Byte.parse(digitsOf(text), radix(text));
    public static def parseShort(text:String):Short = Short.parse(digitsOf(text), radix(text));
    public static def parseInt(text:String):Int = Int.parse(digitsOf(text), radix(text));
    public static def parseLong(text:String):Long = Long.parse(digitsOf(text), radix(text));
    public static def parseUByte(text:String):UByte = UByte.parse(digitsOf(text), radix(text));
    public static def parseUShort(text:String):UShort = UShort.parse(digitsOf(text), radix(text));
    public static def parseUInt(text:String):UInt = UInt.parse(digitsOf(text), radix(text));
    public static def parseULong(text:String):ULong = ULong.parse(digitsOf(text), radix(text));

    public static def checkBoolean(text:String):Boolean {
        val word = " " + text.toLowerCase() + " ";
        if (!TRUE_WORDS.contains(word) && !FALSE_WORDS.contains(word)) {
            throw new IllegalArgumentException("Expected a Boolean, got: " + text);
        }
        return TRUE_WORDS.contains(word);
    }

    public static def formatArray[T](items:Rail[T]):String = formatArray[T](items, ", ", "    ", 80n);

    /** In lines that start with `leftPad`, and are no longer than `maxLength` where the items allow. */
    public static def formatArray[T](items:Rail[T], separator:String, leftPad:String, maxLength:Int):String {
        var done:String = "";
        var line:String = leftPad;
        for (i in items.range()) {
            val item = items(i) + (i < items.size - 1 ? separator : "");
            if (line.length() > leftPad.length() && line.length() + item.length() > maxLength) {
                done += line + "\n";
                line = leftPad;
            }
            line += item;
        }
        return done + line;
    }
}
