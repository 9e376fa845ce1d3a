package x10.compiler;

import x10.lang.annotations.*;

/** Keeps code only when a compiler macro is defined. */
public interface Ifdef(macro:String) extends
        FieldAnnotation, MethodAnnotation, StatementAnnotation, ClassAnnotation {}
