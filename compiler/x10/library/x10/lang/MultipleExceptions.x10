package x10.lang;

import x10.util.GrowableRail;

/** What a `finish` throws: all that its body and its activities threw. */
public class MultipleExceptions(exceptions:Rail[CheckedThrowable]) extends Exception {
    public def this(exceptions:Rail[CheckedThrowable]) { property(exceptions); }
    public def this(exceptions:GrowableRail[CheckedThrowable]) { this(exceptions.toRail()); }
    public def this() { this(new Rail[CheckedThrowable](0)); }
    public def this(exception:CheckedThrowable) { this(new Rail[CheckedThrowable](1, exception)); }

    public property exceptions():Rail[CheckedThrowable] = this.exceptions;

    /** `null` when there is nothing to throw. */
    public static def make(exceptions:GrowableRail[CheckedThrowable]):MultipleExceptions {
        if (exceptions == null || exceptions.isEmpty()) return null;
        return new MultipleExceptions(exceptions);
    }

    public static def make(exception:CheckedThrowable):MultipleExceptions {
        if (exception == null) return null;
        return new MultipleExceptions(exception);
    }

    /** As in X10, the traces of what it holds, and none of its own. */
    def traceText():String {
        var text:String = this.exceptions.size == 0 ? super.traceText() : "";
        for (exception in this.exceptions) text += exception.traceText();
        return text;
    }

    /** With `deep`, also those inside nested `MultipleExceptions`. */
    public final def getExceptionsOfType[T](deep:Boolean):Rail[T] {
        val found = new GrowableRail[T]();
        for (exception in this.exceptions) {
            if (exception instanceof T) found.add(exception as T);
            else if (deep && exception instanceof MultipleExceptions) {
                found.addAll((exception as MultipleExceptions).getExceptionsOfType[T](true));
            }
        }
        return found.toRail();
    }

    public final def getExceptionsOfType[T]():Rail[T] = getExceptionsOfType[T](true);

    /** A copy without the exceptions of type `T`, or `null` if no others are left. */
    public final def filterExceptionsOfType[T](deep:Boolean):MultipleExceptions {
        val kept = new GrowableRail[CheckedThrowable]();
        for (exception in this.exceptions) {
            if (exception instanceof T) continue;
            if (deep && exception instanceof MultipleExceptions) {
                val rest = (exception as MultipleExceptions).filterExceptionsOfType[T](true);
                if (rest != null) kept.add(rest);
            } else kept.add(exception);
        }
        return make(kept);
    }

    public final def filterExceptionsOfType[T]():MultipleExceptions = filterExceptionsOfType[T](true);

    /** A copy in which each nested `MultipleExceptions` is replaced by what it holds. */
    public final def flatten():MultipleExceptions {
        val leaves = new GrowableRail[CheckedThrowable]();
        for (exception in this.exceptions) {
            if (exception instanceof MultipleExceptions) leaves.addAll((exception as MultipleExceptions).flatten().exceptions);
            else leaves.add(exception);
        }
        return new MultipleExceptions(leaves);
    }

    // `MultipleExceptions.try { … } catch (…) { … }` hands the gathered exceptions of a type to a handler, either all
    // at once as a rail or one by one, and throws the rest again.

    public static operator try[E](deep:Boolean, body:()=>void, handler:(Rail[E])=>void):void {
        try {
            body();
        } catch (gathered:MultipleExceptions) {
            val rest = gathered.handle[E](deep, handler);
            if (rest != null) throw rest;
        }
    }

    public static operator try[E1, E2](deep:Boolean, body:()=>void, first:(Rail[E1])=>void, second:(Rail[E2])=>void):void {
        try {
            body();
        } catch (gathered:MultipleExceptions) {
            var rest:MultipleExceptions = gathered.handle[E1](deep, first);
            if (rest != null) rest = rest.handle[E2](deep, second);
            if (rest != null) throw rest;
        }
    }

    public static operator try[E](deep:Boolean, body:()=>void, handler:(E)=>void):void {
        MultipleExceptions.operator try[E](deep, body, MultipleExceptions.forEach[E](handler));
    }

    public static operator try[E1, E2](deep:Boolean, body:()=>void, first:(E1)=>void, second:(E2)=>void):void {
        MultipleExceptions.operator try[E1, E2](
            deep, body, MultipleExceptions.forEach[E1](first), MultipleExceptions.forEach[E2](second));
    }

    public static operator try[E](body:()=>void, handler:(Rail[E])=>void):void {
        MultipleExceptions.operator try[E](true, body, handler);
    }

    public static operator try[E](body:()=>void, handler:(Rail[E])=>void, cleanup:()=>void):void {
        MultipleExceptions.operator try[E](true, body, handler, cleanup);
    }

    public static operator try[E](deep:Boolean, body:()=>void, handler:(Rail[E])=>void, cleanup:()=>void):void {
        try { MultipleExceptions.operator try[E](deep, body, handler); } finally { cleanup(); }
    }

    public static operator try[E](body:()=>void, handler:(E)=>void):void {
        MultipleExceptions.operator try[E](true, body, handler);
    }

    public static operator try[E](body:()=>void, handler:(E)=>void, cleanup:()=>void):void {
        MultipleExceptions.operator try[E](true, body, handler, cleanup);
    }

    public static operator try[E](deep:Boolean, body:()=>void, handler:(E)=>void, cleanup:()=>void):void {
        try { MultipleExceptions.operator try[E](deep, body, handler); } finally { cleanup(); }
    }

    public static operator try[E1, E2](body:()=>void, first:(Rail[E1])=>void, second:(Rail[E2])=>void):void {
        MultipleExceptions.operator try[E1, E2](true, body, first, second);
    }

    public static operator try[E1, E2](body:()=>void, first:(Rail[E1])=>void, second:(Rail[E2])=>void,
            cleanup:()=>void):void {
        MultipleExceptions.operator try[E1, E2](true, body, first, second, cleanup);
    }

    public static operator try[E1, E2](deep:Boolean, body:()=>void, first:(Rail[E1])=>void, second:(Rail[E2])=>void,
            cleanup:()=>void):void {
        try { MultipleExceptions.operator try[E1, E2](deep, body, first, second); } finally { cleanup(); }
    }

    public static operator try[E1, E2](body:()=>void, first:(E1)=>void, second:(E2)=>void):void {
        MultipleExceptions.operator try[E1, E2](true, body, first, second);
    }

    public static operator try[E1, E2](body:()=>void, first:(E1)=>void, second:(E2)=>void,
            cleanup:()=>void):void {
        MultipleExceptions.operator try[E1, E2](true, body, first, second, cleanup);
    }

    public static operator try[E1, E2](deep:Boolean, body:()=>void, first:(E1)=>void, second:(E2)=>void,
            cleanup:()=>void):void {
        try { MultipleExceptions.operator try[E1, E2](deep, body, first, second); } finally { cleanup(); }
    }

    private def handle[E](deep:Boolean, handler:(Rail[E])=>void):MultipleExceptions {
        val matching = getExceptionsOfType[E](deep);
        if (matching.size > 0) handler(matching);
        return filterExceptionsOfType[E](deep);
    }

    private static def forEach[E](handler:(E)=>void):(Rail[E])=>void = (all:Rail[E]) => { for (one in all) handler(one); };
}
