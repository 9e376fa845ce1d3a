package x10.io;

/** Marks a class whose objects must not be copied to another place. An `at` that would copy one throws. */
public interface Unserializable {}
