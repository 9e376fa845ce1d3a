package x10.compiler;

import x10.lang.annotations.*;

/** Marks a GPU kernel. Homeplace does not run these. */
public interface CUDA extends StatementAnnotation, MethodAnnotation {}
