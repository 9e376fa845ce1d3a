package x10.compiler;

import x10.lang.annotations.*;

/** Marks code that may be used at any place. */
public interface Global extends MethodAnnotation, ClassAnnotation {}
