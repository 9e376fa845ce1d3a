package x10.util;

/** The operations that a team can reduce by, for each type that has them. */
public final class TeamReduction {
    public static def combineAll[T](parts:Rail[Rail[T]], target:Rail[T], to:Long, operation:Int):void {
        for (i in parts(0).range()) {
            var total:T = parts(0)(i);
            for (role in 1..(parts.size - 1)) total = TeamReduction.combine[T](total, parts(role)(i), operation);
            target(to + i) = total;
        }
    }

    private static def combine[T](a:T, b:T, operation:Int):T {
        if (T <: Arithmetic[T]) {
            if (operation == Team.ADD) return (a as Arithmetic[T]) + b;
            if (operation == Team.MUL) return (a as Arithmetic[T]) * b;
        }
        if (T <: Ordered[T]) {
            if (operation == Team.MAX) return (a as Ordered[T]) < b ? b : a;
            if (operation == Team.MIN) return (b as Ordered[T]) < a ? b : a;
        }
        if (T <: Bitwise[T]) {
            if (operation == Team.AND) return (a as Bitwise[T]) & b;
            if (operation == Team.OR) return (a as Bitwise[T]) | b;
            if (operation == Team.XOR) return (a as Bitwise[T]) ^ b;
        }
        if (T == Boolean) {
            if (operation == Team.AND) return (a as Boolean & b as Boolean) as T;
            if (operation == Team.OR) return (a as Boolean | b as Boolean) as T;
            if (operation == Team.XOR) return (a as Boolean ^ b as Boolean) as T;
        }
        throw new UnsupportedOperationException("Reduction " + operation + " does not apply to " + a.typeName());
    }
}
