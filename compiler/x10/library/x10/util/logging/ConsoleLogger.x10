package x10.util.logging;

/** Writes to standard error the messages down to the level `X10_LOG_LEVEL`, or else `INFO`. */
final class ConsoleLogger(name:String) implements Log {
    private static LEVELS:Rail[String] = ["NONE", "FATAL", "ERROR", "WARN", "INFO", "DEBUG", "TRACE", "ALL"];
    private static LEVEL:Long = chosenLevel();

    private static def chosenLevel():Long {
        val setting = System.getenv("X10_LOG_LEVEL");
        for (level in LEVELS.range()) {
            if (setting != null && (setting.equalsIgnoreCase(LEVELS(level)) || setting.equalsIgnoreCase("LEVEL_" + LEVELS(level)))) return level;
        }
        return 4;
    }

    private def write(level:Long, message:Any, cause:CheckedThrowable):void {
        if (level > LEVEL) return;
        Console.ERR.println(LEVELS(level) + " " + name.substring(name.lastIndexOf(".") + 1n) + ": " + message);
        if (cause != null) cause.printStackTrace();
    }

    public def isFatalEnabled():Boolean = LEVEL >= 1;
    public def fatal(message:Any):void { write(1, message, null); }
    public def fatal(message:Any, cause:CheckedThrowable):void { write(1, message, cause); }

    public def isErrorEnabled():Boolean = LEVEL >= 2;
    public def error(message:Any):void { write(2, message, null); }
    public def error(message:Any, cause:CheckedThrowable):void { write(2, message, cause); }

    public def isWarnEnabled():Boolean = LEVEL >= 3;
    public def warn(message:Any):void { write(3, message, null); }
    public def warn(message:Any, cause:CheckedThrowable):void { write(3, message, cause); }

    public def isInfoEnabled():Boolean = LEVEL >= 4;
    public def info(message:Any):void { write(4, message, null); }
    public def info(message:Any, cause:CheckedThrowable):void { write(4, message, cause); }

    public def isDebugEnabled():Boolean = LEVEL >= 5;
    public def debug(message:Any):void { write(5, message, null); }
    public def debug(message:Any, cause:CheckedThrowable):void { write(5, message, cause); }

    public def isTraceEnabled():Boolean = LEVEL >= 6;
    public def trace(message:Any):void { write(6, message, null); }
    public def trace(message:Any, cause:CheckedThrowable):void { write(6, message, cause); }
}
