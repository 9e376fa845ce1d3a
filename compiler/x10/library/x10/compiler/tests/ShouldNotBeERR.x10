package x10.compiler.tests;

import x10.lang.annotations.*;

/** In a test of a compiler, marks an error that is known to be false. */
public interface ShouldNotBeERR extends
        MethodAnnotation, ClassAnnotation, FieldAnnotation, ImportAnnotation,
        PackageAnnotation, TypeAnnotation, ExpressionAnnotation, StatementAnnotation {}
