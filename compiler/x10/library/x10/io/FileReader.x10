package x10.io;

public class FileReader extends InputStreamReader implements Unserializable {
    public def this(file:File) { super(InputStreamReader.open(file.getPath())); }

    /** Where in the file the next byte comes from. */
    public def offset():Long = position();
}
