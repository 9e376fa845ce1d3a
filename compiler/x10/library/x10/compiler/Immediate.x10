package x10.compiler;

/** Marks a remote activity that no `finish` waits for, and that must not block. */
public interface Immediate(suffix:String) extends Uncounted {}
