package x10.util;

/** A collection in which no two elements are equal. */
public interface Set[T] extends Collection[T] {}
