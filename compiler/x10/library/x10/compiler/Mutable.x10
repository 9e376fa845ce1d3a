package x10.compiler;

import x10.lang.annotations.*;

/** Marks a struct whose fields may change. */
public interface Mutable extends ClassAnnotation {}
