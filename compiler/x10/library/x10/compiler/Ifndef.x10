package x10.compiler;

import x10.lang.annotations.*;

/** Keeps code only when a compiler macro is not defined. */
public interface Ifndef(macro:String) extends
        FieldAnnotation, MethodAnnotation, StatementAnnotation, ClassAnnotation {}
