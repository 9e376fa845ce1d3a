package x10.lang.annotations;

/** An annotation that may stand on a package. */
public interface PackageAnnotation extends Annotation {}
