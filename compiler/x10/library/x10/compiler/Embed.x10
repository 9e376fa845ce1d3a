package x10.compiler;

import x10.lang.annotations.*;

/** Asks that a field's object be stored inside its owner. */
public interface Embed extends FieldAnnotation, StatementAnnotation, ExpressionAnnotation {}
