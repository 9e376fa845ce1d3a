package x10.compiler;

/** Marks a method that exists only to be inlined. */
public interface InlineOnly extends Inline {}
