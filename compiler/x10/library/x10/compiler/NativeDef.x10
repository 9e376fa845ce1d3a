package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method that a native class implements. */
public interface NativeDef(lang:String) extends MethodAnnotation {}
