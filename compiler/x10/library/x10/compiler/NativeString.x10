package x10.compiler;

import x10.lang.annotations.*;

/** Marks a literal as a C string. */
public interface NativeString extends ExpressionAnnotation {}
