package x10.lang.annotations;

/** An annotation that may stand on an expression. */
public interface ExpressionAnnotation extends Annotation {}
