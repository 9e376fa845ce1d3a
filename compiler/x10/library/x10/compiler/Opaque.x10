package x10.compiler;

import x10.lang.annotations.*;

/** Marks a property method that constraints do not expand. */
public interface Opaque(name:String) extends MethodAnnotation {}
