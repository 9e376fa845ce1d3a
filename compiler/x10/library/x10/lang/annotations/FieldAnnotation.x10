package x10.lang.annotations;

/** An annotation that may stand on a field. */
public interface FieldAnnotation extends Annotation {}
