package x10.util;

public class Timer {
    public static def milliTime():Long = System.currentTimeMillis();
    public static def nanoTime():Long = System.nanoTime();
}
