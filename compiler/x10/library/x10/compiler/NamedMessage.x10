package x10.compiler;

/** Names a message for profiling. */
public interface NamedMessage(name:String) extends RemoteInvocation {}
