package x10.compiler;

import x10.lang.annotations.*;

/** Marks a constructor that does not call its superclass's. */
public interface NoSuperCall extends MethodAnnotation {}
