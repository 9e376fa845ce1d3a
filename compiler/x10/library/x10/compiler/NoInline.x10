package x10.compiler;

import x10.lang.annotations.*;

/** Asks that calls not be inlined. */
public interface NoInline extends MethodAnnotation, StatementAnnotation, ExpressionAnnotation {}
