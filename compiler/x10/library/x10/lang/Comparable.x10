package x10.lang;

public interface Comparable[T] {
    /** Below, at or above zero as this comes before, with or after `that`. */
    def compareTo(that:T):Int;
}
