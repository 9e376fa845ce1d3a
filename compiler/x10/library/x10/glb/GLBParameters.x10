package x10.glb;

/**
 * `n` tasks are done between two looks for thieves, and `v` holds the `SHOW_` flags. The others tune X10's random steals
 * and its graph of lifelines, which do not change a result.
 */
public struct GLBParameters(n:Int, w:Int, l:Int, z:Int, m:Int, v:Int) {
    public static Default:GLBParameters = GLBParameters(100n, 4n, 4n, computeZ(Place.numPlaces(), 4n), 1024n, 15n);

    public static SHOW_RESULT_FLAG:Int = 1n;
    public static SHOW_TIMING_FLAG:Int = 2n;
    public static SHOW_TASKFRAME_LOG_FLAG:Int = 4n;
    public static SHOW_GLB_FLAG:Int = 8n;

    /** The least power of `base`, from the first on, that reaches `places`. */
    public static def computeZ(places:Long, base:Int):Int = places <= base ? 1n : 1n + computeZ((places + base - 1) / base, base);
}
