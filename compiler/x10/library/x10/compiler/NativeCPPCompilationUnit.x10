package x10.compiler;

import x10.lang.annotations.*;

/** Adds a C++ file to the build. */
public interface NativeCPPCompilationUnit(unit:String) extends ClassAnnotation {}
