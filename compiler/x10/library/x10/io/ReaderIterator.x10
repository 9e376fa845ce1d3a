package x10.io;

import x10.util.NoSuchElementException;

/** The values that a reader holds, up to its end. */
public class ReaderIterator[T] implements Iterator[T], Iterable[T] {
    private val marshal:Marshal[T];
    private val reader:Reader;
    private var upcoming:T;
    private var isRead:Boolean = false;

    public def this(marshal:Marshal[T], reader:Reader) {
        this.marshal = marshal;
        this.reader = reader;
    }

    public def iterator():Iterator[T] = this;

    public def hasNext():Boolean {
        if (isRead) return true;
        try {
            upcoming = marshal.read(reader);
            isRead = true;
        } catch (end:IOException) {
            return false;
        }
        return true;
    }

    public def next():T {
        if (!hasNext()) throw new NoSuchElementException();
        isRead = false;
        return upcoming;
    }
}
