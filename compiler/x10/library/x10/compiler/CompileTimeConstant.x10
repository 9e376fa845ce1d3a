package x10.compiler;

import x10.lang.annotations.*;

/** Marks a method whose value is a compiler option. */
public interface CompileTimeConstant(option:String) extends MethodAnnotation {}
