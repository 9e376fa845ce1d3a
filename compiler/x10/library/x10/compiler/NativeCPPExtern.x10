package x10.compiler;

import x10.lang.annotations.*;

/** Binds a method to a C++ function. */
public interface NativeCPPExtern extends MethodAnnotation {}
