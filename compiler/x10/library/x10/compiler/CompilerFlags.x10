package x10.compiler;

/** The options that a program is compiled with. Homeplace always keeps the checks on. */
public class CompilerFlags {
    public static def checkBounds():Boolean = true;
    public static def checkPlace():Boolean = true;
    public static def useUnsigned():Boolean = false;
    public static def TRUE():Boolean = true;
    public static def FALSE():Boolean = false;
}
