package x10.compiler.tests;

import x10.lang.annotations.*;

/** In a test of a compiler, marks where an error is expected. */
public interface ERR extends
        MethodAnnotation, ClassAnnotation, FieldAnnotation, ImportAnnotation,
        PackageAnnotation, TypeAnnotation, ExpressionAnnotation, StatementAnnotation {}
