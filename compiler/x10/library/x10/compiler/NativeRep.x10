package x10.compiler;

import x10.lang.annotations.*;

/** Represents a class by a Java or C++ type. */
public interface NativeRep(lang:String, referencedType:String, constructedType:String, rtt:String) extends ClassAnnotation {}
