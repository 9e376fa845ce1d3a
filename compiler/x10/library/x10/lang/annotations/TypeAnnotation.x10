package x10.lang.annotations;

/** An annotation that may stand on a type. */
public interface TypeAnnotation extends Annotation {}
