package x10.lang.annotations;

/** An annotation that may stand on a class. */
public interface ClassAnnotation extends Annotation {}
