package x10.compiler;

import x10.lang.annotations.*;

/** Leaves a field without its zero value. */
public interface Uninitialized extends FieldAnnotation {}
