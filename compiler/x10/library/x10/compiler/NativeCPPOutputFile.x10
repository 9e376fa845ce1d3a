package x10.compiler;

import x10.lang.annotations.*;

/** Copies a file beside the generated C++. */
public interface NativeCPPOutputFile(file:String) extends ClassAnnotation {}
