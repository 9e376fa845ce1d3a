package x10.compiler;

import x10.lang.annotations.*;

/** Names the closure of a remote call. */
public interface RemoteInvocation(suffix:String) extends ExpressionAnnotation, StatementAnnotation {}
