package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method that is not written yet. */
public interface Incomplete extends MethodAnnotation {}
