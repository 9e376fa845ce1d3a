package x10.lang;

import x10.xrx.Opaque;
import x10.xrx.Runtime;

/** A reference to an object that stays at its home. It travels anywhere, and opens only at `home`. */
public struct GlobalRef[T](home:Place) {
    private val target:Opaque;

    public def this(object:T) {
        property(here);
        target = Opaque.of[T](object);
    }

    /** The object. Away from `home` this throws `FailedDynamicCheckException`. */
    public native operator this():T;

    public def evalAtHome[U](evaluate:(T)=>U):U {
        if (here == home) return evaluate(this());
        return at (home) evaluate(this());
    }

    /** The object itself at its home, and a copy of it elsewhere. */
    public def getLocalOrCopy():T {
        if (here == home) return this();
        return at (home) this();
    }

    /** Lets the object be collected, which here it is anyway once nothing refers to it. */
    public def forget(){here == home}:void {}

    public def isNull():Boolean = (Opaque.value[T](target) as Any) == null;
    public def hashCode():Int = Runtime.identityHashCode(Opaque.value[T](target)) * 31n + home.hashCode();
    public def toString():String = "GlobalRef(" + home + "," + (hashCode() as UInt).toHexString() + ")";
}
