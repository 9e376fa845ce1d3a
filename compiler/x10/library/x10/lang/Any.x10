package x10.lang;

/** The type of every value. */
public interface Any {
    def toString():String;
    def typeName():String;
    def equals(that:Any):Boolean;
    def hashCode():Int;
}

public type Any(value:Any) = Any{self == value};
