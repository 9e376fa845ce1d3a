package x10.glb;

/** Work that one place hands to another. */
public interface TaskBag {
    def size():Long;
}
