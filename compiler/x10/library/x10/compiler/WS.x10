package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method for the work-stealing compiler. */
public interface WS extends MethodAnnotation {}
