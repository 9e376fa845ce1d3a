package x10.lang.annotations;

/** An annotation that may stand on a method. */
public interface MethodAnnotation extends Annotation {}
