package x10.lang;

/** A type whose values are rows of bits. */
public interface Bitwise[T] {
    operator ~ this:T;
    operator this & (that:T):T;
    operator this | (that:T):T;
    operator this ^ (that:T):T;
    operator this << (count:Long):T;
    operator this >> (count:Long):T;
    operator this >>> (count:Long):T;
}
