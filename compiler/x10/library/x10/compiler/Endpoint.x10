package x10.compiler;

import x10.lang.annotations.*;

/** Chooses a network endpoint. */
public interface Endpoint(n:Int) extends ExpressionAnnotation, StatementAnnotation {}
