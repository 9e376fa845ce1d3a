package x10.compiler;

import x10.lang.annotations.*;

/** Asks that a loop be unrolled. */
public interface Unroll(factor:Long) extends StatementAnnotation {}
