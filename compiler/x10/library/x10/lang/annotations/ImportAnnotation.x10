package x10.lang.annotations;

/** An annotation that may stand on an import. */
public interface ImportAnnotation extends Annotation {}
