package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method that always throws. */
public interface NoReturn extends MethodAnnotation {}
