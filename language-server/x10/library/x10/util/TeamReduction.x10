package x10.util;

/** The operations that a team can reduce by, for each type that has them. */
final class TeamReduction {
    static def combineAll[T](parts:Rail[Rail[T]], target:Rail[T], to:Long, operation:Int):void {
        val combine = TeamReduction.combiner[T](operation);
        for (i in parts(0).range()) {
            var total:T = parts(0)(i);
            for (role in 1..(parts.size - 1)) total = combine(total, parts(role)(i));
            target(to + i) = total;
        }
    }

    private static def combiner[T](operation:Int):(T, T)=>T = TeamReduction.forTypeOf(Zero.get[T](), operation) as (T, T)=>T;

    private static def forTypeOf(zero:Any, operation:Int):Any {
        if (zero instanceof Double) return TeamReduction.ordered[Double](operation);
        if (zero instanceof Long) return TeamReduction.bitwise[Long](operation);
        if (zero instanceof Int) return TeamReduction.bitwise[Int](operation);
        if (zero instanceof Float) return TeamReduction.ordered[Float](operation);
        if (zero instanceof Short) return TeamReduction.bitwise[Short](operation);
        if (zero instanceof Byte) return TeamReduction.bitwise[Byte](operation);
        if (zero instanceof ULong) return TeamReduction.bitwise[ULong](operation);
        if (zero instanceof UInt) return TeamReduction.bitwise[UInt](operation);
        if (zero instanceof UShort) return TeamReduction.bitwise[UShort](operation);
        if (zero instanceof UByte) return TeamReduction.bitwise[UByte](operation);
        if (zero instanceof Complex) return TeamReduction.arithmetic[Complex](operation);
        if (zero instanceof Boolean) return TeamReduction.logical(operation);
        throw new UnsupportedOperationException("A team can only reduce numbers and Booleans");
    }

    private static def bitwise[T](operation:Int){T <: Arithmetic[T], T <: Ordered[T], T <: Bitwise[T]}:(T, T)=>T {
        if (operation == Team.AND) return (a:T, b:T):T => a & b;
        if (operation == Team.OR) return (a:T, b:T):T => a | b;
        if (operation == Team.XOR) return (a:T, b:T):T => a ^ b;
        return TeamReduction.ordered[T](operation);
    }

    private static def ordered[T](operation:Int){T <: Arithmetic[T], T <: Ordered[T]}:(T, T)=>T {
        if (operation == Team.MAX) return (a:T, b:T):T => b > a ? b : a;
        if (operation == Team.MIN) return (a:T, b:T):T => b < a ? b : a;
        return TeamReduction.arithmetic[T](operation);
    }

    private static def arithmetic[T](operation:Int){T <: Arithmetic[T]}:(T, T)=>T {
        if (operation == Team.ADD) return (a:T, b:T):T => a + b;
        if (operation == Team.MUL) return (a:T, b:T):T => a * b;
        throw TeamReduction.lacking(operation);
    }

    private static def logical(operation:Int):(Boolean, Boolean)=>Boolean {
        if (operation == Team.AND) return (a:Boolean, b:Boolean):Boolean => a && b;
        if (operation == Team.OR) return (a:Boolean, b:Boolean):Boolean => a || b;
        if (operation == Team.XOR) return (a:Boolean, b:Boolean):Boolean => a != b;
        throw TeamReduction.lacking(operation);
    }

    private static def lacking(operation:Int):Exception =
        new UnsupportedOperationException("Reduction " + operation + " does not apply to this type");
}
