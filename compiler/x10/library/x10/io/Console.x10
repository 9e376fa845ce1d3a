package x10.io;

/** The standard streams, which all places share. */
public class Console {
    public static OUT:Printer = new Printer(OutputStreamWriter.standard(false));
    public static ERR:Printer = new Printer(OutputStreamWriter.standard(true));
    public static IN:Reader = InputStreamReader.standard();
}
