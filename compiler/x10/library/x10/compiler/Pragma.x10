package x10.compiler;

import x10.lang.annotations.*;

/** Tells the runtime the shape of a `finish`. It changes speed, never meaning. */
public interface Pragma(pragma:Int) extends StatementAnnotation {
    public static FINISH_ASYNC:Int = 1n;
    public static FINISH_HERE:Int = 2n;
    public static FINISH_SPMD:Int = 3n;
    public static FINISH_LOCAL:Int = 4n;
    public static FINISH_DENSE:Int = 5n;
    public static FINISH_ASYNC_AND_BACK:Int = 2n;
    public static FINISH_ATEACH_UNIQUE:Int = 3n;
}
