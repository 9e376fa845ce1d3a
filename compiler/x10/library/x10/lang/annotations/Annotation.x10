package x10.lang.annotations;

/** An annotation is an interface that extends this one. */
public interface Annotation {}
