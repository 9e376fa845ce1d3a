package x10.compiler;

import x10.lang.annotations.*;

/** Asks for uninitialized space on the stack. */
public interface StackAllocateUninitialized extends ExpressionAnnotation {}
