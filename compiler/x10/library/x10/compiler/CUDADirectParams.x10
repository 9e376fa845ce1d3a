package x10.compiler;

import x10.lang.annotations.*;

/** Chooses how a GPU kernel gets its arguments. */
public interface CUDADirectParams extends StatementAnnotation {}
