package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method that does not use `this`, so that a constructor may call it early. */
public interface NoThisAccess extends MethodAnnotation {}
