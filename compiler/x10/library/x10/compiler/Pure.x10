package x10.compiler;

import x10.lang.annotations.*;

/** Marks code that has no side effects. */
public interface Pure extends MethodAnnotation, ExpressionAnnotation {}
