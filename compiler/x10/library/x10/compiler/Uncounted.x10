package x10.compiler;

import x10.lang.annotations.*;

/** Marks an activity that no `finish` waits for. */
public interface Uncounted extends StatementAnnotation {}
