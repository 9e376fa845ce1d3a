package x10.lang.annotations;

/** An annotation that may stand on a statement. */
public interface StatementAnnotation extends Annotation {}
