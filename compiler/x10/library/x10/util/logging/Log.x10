package x10.util.logging;

/** Takes messages at six levels, of which `fatal` is the gravest. */
public interface Log {
    def isFatalEnabled():Boolean;
    def fatal(message:Any):void;
    def fatal(message:Any, cause:CheckedThrowable):void;

    def isErrorEnabled():Boolean;
    def error(message:Any):void;
    def error(message:Any, cause:CheckedThrowable):void;

    def isWarnEnabled():Boolean;
    def warn(message:Any):void;
    def warn(message:Any, cause:CheckedThrowable):void;

    def isInfoEnabled():Boolean;
    def info(message:Any):void;
    def info(message:Any, cause:CheckedThrowable):void;

    def isDebugEnabled():Boolean;
    def debug(message:Any):void;
    def debug(message:Any, cause:CheckedThrowable):void;

    def isTraceEnabled():Boolean;
    def trace(message:Any):void;
    def trace(message:Any, cause:CheckedThrowable):void;
}
