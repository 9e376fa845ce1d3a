package x10.compiler;

import x10.lang.annotations.*;

/** Asks that an object be allocated on the stack. */
public interface StackAllocate extends ExpressionAnnotation, StatementAnnotation {}
