package x10.compiler;

import x10.lang.annotations.*;

/** Marks a field that activities share without a lock. */
public interface Volatile extends FieldAnnotation {}
