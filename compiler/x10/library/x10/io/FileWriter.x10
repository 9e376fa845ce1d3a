package x10.io;

/** A buffered writer. What is neither flushed nor closed never reaches the file. */
public class FileWriter extends OutputStreamWriter implements Unserializable {
    /** Empties the file, or makes it. */
    public def this(file:File) { this(file, false); }
    public def this(file:File, append:Boolean) { super(OutputStreamWriter.open(file.getPath(), append)); }
}
