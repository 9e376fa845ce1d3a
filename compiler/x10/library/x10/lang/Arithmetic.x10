package x10.lang;

/** A type with the four operations of arithmetic. */
public interface Arithmetic[T] {
    operator + this:T;
    operator - this:T;
    operator this + (that:T):T;
    operator this - (that:T):T;
    operator this * (that:T):T;
    operator this / (that:T):T;
}
