package x10.glb;

/** The work of one place, and its share of a result of type `R`. */
public interface TaskQueue[Queue, R] {
    /** Does up to `n` tasks, and tells whether any are left. */
    def process(n:Long, context:Context[Queue, R]):Boolean;
    /** Work for another place, or `null` when there is too little to share. */
    def split():TaskBag;
    def merge(bag:TaskBag):void;
    /** How many tasks have been done here. */
    def count():Long;
    def getResult():GLBResult[R];
    def printLog():void;
}
