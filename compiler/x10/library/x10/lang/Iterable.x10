package x10.lang;

/** What a `for` loop can run over. */
public interface Iterable[T] {
    def iterator():Iterator[T];
}
