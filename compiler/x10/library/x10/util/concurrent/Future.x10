package x10.util.concurrent;

import x10.xrx.Gate;
import x10.xrx.Runtime;

/** A value that an activity of its own is computing. It can be forced from any place. */
public class Future[T] implements ()=>T {
    private val outcome:GlobalRef[Outcome[T]];

    private def this(outcome:Outcome[T]) { this.outcome = GlobalRef[Outcome[T]](outcome); }

    public static def make[T](evaluate:()=>T):Future[T] {
        val outcome = new Outcome[T]();
        async outcome.compute(evaluate);
        return new Future[T](outcome);
    }

    public def forced():Boolean = outcome.evalAtHome[Boolean]((local:Outcome[T]):Boolean => local.done.isOpen());

    /** Waits for the value, or throws what its computation threw. */
    public def force():T {
        Runtime.ensureNotInAtomic();
        return outcome.evalAtHome[T]((local:Outcome[T]):T => local.await());
    }

    public operator this():T = force();

    private static final class Outcome[U] {
        val done:Gate = new Gate();
        private var value:U;
        private var failure:Exception;

        def compute(evaluate:()=>U):void {
            try {
                finish value = evaluate();
            } catch (gathered:MultipleExceptions) {
                failure = gathered.exceptions.size == 1 ? Exception.ensureException(gathered.exceptions(0)) : gathered;
            }
            done.open();
        }

        def await():U {
            done.pass("the value of a future");
            if (failure != null) throw failure;
            return value;
        }
    }
}
