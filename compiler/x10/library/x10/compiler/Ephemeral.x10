package x10.compiler;

import x10.lang.annotations.*;

/** Marks a short-lived variable. */
public interface Ephemeral extends StatementAnnotation {}
