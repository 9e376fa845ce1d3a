package x10.compiler;

import x10.lang.annotations.*;

/** Asks that calls be inlined. */
public interface Inline extends MethodAnnotation, ExpressionAnnotation {}
