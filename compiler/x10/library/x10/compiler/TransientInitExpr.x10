package x10.compiler;

/** Gives the value of a transient field in a copy. */
public interface TransientInitExpr(init:Any) extends SuppressTransientError {}
