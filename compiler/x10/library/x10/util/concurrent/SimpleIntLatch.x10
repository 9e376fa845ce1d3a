package x10.util.concurrent;

/** An `IntLatch` for one activity to wait for. */
public class SimpleIntLatch extends IntLatch {
    public def this() {}
}
