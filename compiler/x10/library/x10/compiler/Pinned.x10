package x10.compiler;

import x10.lang.annotations.*;

/** Marks code that is only used at the home of its object. */
public interface Pinned extends MethodAnnotation, ClassAnnotation {}
