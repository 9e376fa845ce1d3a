package x10.util.logging;

import x10.util.ArrayList;
import x10.util.HashMap;

/** Gives the `Log` of each name. */
public abstract class LogFactory {
    private static STANDARD:LogFactory = new ConsoleLogs();

    public static def getFactory():LogFactory = STANDARD;
    public static def releaseAll():void { STANDARD.release(); }
    public static def getLog(name:String):Log = STANDARD.getInstance(name);
    /** The log that is named for a type. */
    public static def getLog[T]():Log = LogFactory.getInstance[T](STANDARD);

    public static def getInstance[T](factory:LogFactory):Log {
        val wrapped = new Rail[T]().typeName();
        return factory.getInstance(wrapped.substring(wrapped.indexOf("[") + 1n, wrapped.length() - 1n));
    }

    public static def objectId(object:Any):String =
        object == null ? "null" : System.identityTypeName(object) + "@" + System.identityHashCode(object);

    public abstract def getInstance(name:String):Log;
    /** Forgets the logs that it has made. */
    public abstract def release():void;
    public abstract def getAttributeNames():Rail[String];
    public abstract def getAttribute(name:String):Any;
    /** A value of `null` removes the attribute. */
    public abstract def setAttribute(name:String, value:Any):void;
    public abstract def removeAttribute(name:String):void;

    private static final class ConsoleLogs extends LogFactory {
        private val logs = new HashMap[String, Log]();
        private val attributes = new HashMap[String, Any]();

        public atomic def getInstance(name:String):Log {
            if (!logs.containsKey(name)) logs.put(name, new ConsoleLogger(name));
            return logs.getOrThrow(name);
        }

        public atomic def release():void { logs.clear(); }
        public atomic def getAttribute(name:String):Any = attributes.getOrElse(name, null);
        public atomic def removeAttribute(name:String):void { attributes.remove(name); }

        public atomic def setAttribute(name:String, value:Any):void {
            if (value == null) attributes.remove(name);
            else attributes.put(name, value);
        }

        public atomic def getAttributeNames():Rail[String] {
            val names = new ArrayList[String]();
            names.addAll(attributes.keySet());
            return names.toRail();
        }
    }
}
