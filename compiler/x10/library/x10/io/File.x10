package x10.io;

import x10.xrx.NativeList;
import x10.xrx.Opaque;
import x10.xrx.Runtime;

/** A path. Making one touches nothing on the disk. */
public class File {
    public static SEPARATOR:Char = '/';
    public static PATH_SEPARATOR:Char = ':';

    private val path:String;

    public def this(path:String) { this.path = path; }
    public def this(parent:File, name:String) { path = parent == null ? name : parent.path + "/" + name; }

    public def toString():String = path;
    public def getPath():String = path;
    public def getName():String = path.substring(path.lastIndexOf('/') + 1n);
    public def isAbsolute():Boolean = path.startsWith("/");
    public def isHidden():Boolean = getName().startsWith(".");
    public def compareTo(that:File):Int = path.compareTo(that.path);

    /** `null` for a path of one name. */
    public def getParentFile():File {
        val slash = path.lastIndexOf('/');
        if (slash < 0n || path.equals("/")) return null;
        return new File(path.substring(0n, Math.max(slash, 1n)));
    }

    public def getAbsoluteFile():File = new File(absolutePath());
    public def getCanonicalFile():File = new File(canonicalPath());
    private native def absolutePath():String;
    private native def canonicalPath():String;

    public def openRead():FileReader = new FileReader(this);
    public def lines():ReaderIterator[String] = openRead().lines();
    public def chars():ReaderIterator[Char] = openRead().chars();
    public def bytes():ReaderIterator[Byte] = openRead().bytes();

    /** Without `append`, opening a file for writing empties it. */
    public def openWrite():FileWriter = new FileWriter(this, false);
    public def openWrite(append:Boolean):FileWriter = new FileWriter(this, append);
    public def printer():Printer = new Printer(openWrite());
    public def printer(append:Boolean):Printer = new Printer(openWrite(append));

    // These never throw: for a file that is missing or out of reach they give false, 0 or null.

    public native def exists():Boolean;
    public native def isDirectory():Boolean;
    public native def isFile():Boolean;
    public native def canRead():Boolean;
    public native def canWrite():Boolean;
    public native def size():Long;
    public native def lastModified():Long;
    public def setLastModified(millis:Long):Boolean = Runtime.refuse[Boolean]("File.setLastModified");
    public native def delete():Boolean;
    public native def mkdir():Boolean;
    public native def renameTo(target:File):Boolean;
    public def list():Rail[String] = NativeList.toRail[String](names());
    private native def names():Opaque;

    public def mkdirs():Boolean {
        val parent = getParentFile();
        if (parent != null && !parent.exists()) parent.mkdirs();
        return mkdir();
    }
}
