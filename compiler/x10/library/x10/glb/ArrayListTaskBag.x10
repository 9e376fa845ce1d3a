package x10.glb;

import x10.util.ArrayList;

public class ArrayListTaskBag[T] implements TaskBag {
    private val tasks:ArrayList[T] = new ArrayList[T]();

    public def bag():ArrayList[T] = tasks;
    public def size():Long = tasks.size();
    public def merge(other:TaskBag):void { tasks.addAll((other as ArrayListTaskBag[T]).tasks); }

    /** Gives away half, or `null` when there are not two. */
    public def split():ArrayListTaskBag[T] {
        if (size() < 2) return null;
        val half = new ArrayListTaskBag[T]();
        for (1..(size() / 2)) half.tasks.add(tasks.removeLast());
        return half;
    }
}
