package x10.util.concurrent;

/** Homeplace never reorders memory accesses, so a fence has nothing to do. Nor does it make a race safe. */
public class Fences {
    public static def loadLoadBarrier():void {}
    public static def loadStoreBarrier():void {}
    public static def storeLoadBarrier():void {}
    public static def storeStoreBarrier():void {}
}
