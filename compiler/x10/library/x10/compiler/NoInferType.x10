package x10.compiler;

import x10.lang.annotations.*;

/** Requires an explicit type. */
public interface NoInferType extends MethodAnnotation, FieldAnnotation {}
