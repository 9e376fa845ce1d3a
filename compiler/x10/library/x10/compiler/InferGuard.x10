package x10.compiler;

import x10.lang.annotations.*;

/** Asks the compiler to infer a method's guard. */
public interface InferGuard extends MethodAnnotation {}
