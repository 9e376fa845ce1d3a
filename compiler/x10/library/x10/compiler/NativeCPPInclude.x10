package x10.compiler;

import x10.lang.annotations.*;

/** Includes a C++ header. */
public interface NativeCPPInclude(include:String) extends ClassAnnotation {}
