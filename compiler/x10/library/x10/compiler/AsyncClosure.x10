package x10.compiler;

import x10.lang.annotations.*;

/** Marks a closure that is the body of an activity. */
public interface AsyncClosure extends ExpressionAnnotation, StatementAnnotation {}
