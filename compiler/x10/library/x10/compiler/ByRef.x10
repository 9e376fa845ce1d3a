package x10.compiler;

import x10.lang.annotations.*;

/** Asks that a struct be passed by reference. */
public interface ByRef extends ClassAnnotation {}
