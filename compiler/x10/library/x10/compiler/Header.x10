package x10.compiler;

import x10.lang.annotations.*;

/** Asks that a method be emitted in a C++ header. */
public interface Header extends MethodAnnotation {}
