package x10.compiler;

import x10.lang.annotations.*;

/** Marks code as deterministic. */
public interface Det extends MethodAnnotation, StatementAnnotation {}
