package x10.compiler;

import x10.lang.annotations.*;

/** Binds a class to a Java or C++ class. */
public interface NativeClass(lang:String, packageName:String, className:String) extends ClassAnnotation {}
