package x10.util;

/** Makes a `U` out of `T`s. */
public interface Builder[T, U] {
    def add(part:T):Builder[T, U];
    def result():U;
}
