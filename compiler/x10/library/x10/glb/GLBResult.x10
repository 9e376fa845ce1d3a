package x10.glb;

public abstract class GLBResult[R] {
    /** One of the operations of `x10.util.Team`, which combines the results of the places. */
    public abstract def getReduceOperator():Int;
    public abstract def getResult():Rail[R];
    public abstract def display(result:Rail[R]):void;
}
