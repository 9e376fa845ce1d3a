package x10.compiler;

import x10.lang.annotations.*;

/** Asks for the cost of an `at` to be recorded. */
public interface Profile(prof:x10.xrx.Runtime.Profile) extends StatementAnnotation, ExpressionAnnotation {}
