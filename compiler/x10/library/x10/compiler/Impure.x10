package x10.compiler;

import x10.lang.annotations.*;

/** Marks code that has side effects. */
public interface Impure extends MethodAnnotation, ExpressionAnnotation {}
