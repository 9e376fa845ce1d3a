package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method that does not let `this` escape, so that a constructor may call it. */
public interface NonEscaping extends MethodAnnotation, FieldAnnotation {}
