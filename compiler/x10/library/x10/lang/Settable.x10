package x10.lang;

public interface Settable[I, V] {
    operator this(index:I)=(value:V):V;
}
