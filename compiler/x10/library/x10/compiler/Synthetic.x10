package x10.compiler;

import x10.lang.annotations.*;

/** Marks code that the compiler made. */
public interface Synthetic extends ClassAnnotation, FieldAnnotation, MethodAnnotation {}
