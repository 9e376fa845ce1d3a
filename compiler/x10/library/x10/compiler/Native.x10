package x10.compiler;

import x10.lang.annotations.*;

/** Gives Java or C++ code to use instead. Homeplace does not run such code. */
public interface Native(lang:String, code:String) extends StatementAnnotation, MethodAnnotation, FieldAnnotation {}
