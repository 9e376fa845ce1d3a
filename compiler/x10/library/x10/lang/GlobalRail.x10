package x10.lang;

/** A reference to a rail at some place, with its size: what `Rail.asyncCopy` copies to and from. */
public struct GlobalRail[T](size:Long, rail:GlobalRef[Rail[T]]) {
    public def this(local:Rail[T]) { property(local.size, GlobalRef[Rail[T]](local)); }

    public property home():Place = rail.home;

    public operator this():Rail[T] = rail();
    public operator this(index:Long):T = rail()(index);
    public operator this(index:Long)=(value:T):T = rail()(index) = value;
    public def forget():void { rail.forget(); }

    public static def remoteAdd(target:GlobalRail[Long], index:Long, value:Long):void {
        at (target.home()) atomic target(index) = target(index) + value;
    }

    public static def remoteAdd(target:GlobalRail[ULong], index:Long, value:ULong):void {
        at (target.home()) atomic target(index) = target(index) + value;
    }

    public static def remoteAnd(target:GlobalRail[Long], index:Long, value:Long):void {
        at (target.home()) atomic target(index) = target(index) & value;
    }

    public static def remoteAnd(target:GlobalRail[ULong], index:Long, value:ULong):void {
        at (target.home()) atomic target(index) = target(index) & value;
    }

    public static def remoteOr(target:GlobalRail[Long], index:Long, value:Long):void {
        at (target.home()) atomic target(index) = target(index) | value;
    }

    public static def remoteOr(target:GlobalRail[ULong], index:Long, value:ULong):void {
        at (target.home()) atomic target(index) = target(index) | value;
    }

    public static def remoteXor(target:GlobalRail[Long], index:Long, value:Long):void {
        at (target.home()) atomic target(index) = target(index) ^ value;
    }

    public static def remoteXor(target:GlobalRail[ULong], index:Long, value:ULong):void {
        at (target.home()) atomic target(index) = target(index) ^ value;
    }

    /** Each remote operation is complete when it returns, so none is ever pending. */
    public static def flushRemoteOps():void {}
}
