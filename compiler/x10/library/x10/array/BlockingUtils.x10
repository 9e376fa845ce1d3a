package x10.array;

/** Cuts the box around an iteration space into blocks of about equal size. A `map` method gives -1 outside the box. */
public class BlockingUtils {
    /** The first blocks are one longer than the rest, where the length does not divide. */
    public static def partitionBlock(min:Long, max:Long, parts:Long, part:Long):DenseIterationSpace_1 {
        val size = max - min + 1;
        val first = min + part * (size / parts) + Math.min(part, size % parts);
        return new DenseIterationSpace_1(first, first + size / parts - (part < size % parts ? 0 : 1));
    }

    public static def mapIndexToBlockPartition(min:Long, max:Long, parts:Long, index:Long):Long {
        if (index < min || index > max) return -1;
        val size = max - min + 1;
        val share = size / parts;
        val inLonger = (size % parts) * (share + 1);
        return index - min < inLonger ? (index - min) / (share + 1) : size % parts + (index - min - inLonger) / share;
    }

    public static def partitionBlockBlock(min0:Long, min1:Long, max0:Long, max1:Long, parts:Long,
                                          part:Long):DenseIterationSpace_2 {
        val size0 = max0 - min0 + 1;
        val size1 = max1 - min1 + 1;
        if (size0 <= 0 || size1 <= 0) return DenseIterationSpace_2.EMPTY;
        val grid = Grid(size0, size1, parts);
        val block = part + Math.min(part, grid.doubled);
        if (block >= grid.rows * grid.columns) return DenseIterationSpace_2.EMPTY;
        val row = block % grid.rows;
        val column = block / grid.rows;
        return new DenseIterationSpace_2(
            min0 + cut(row, grid.rows, size0), min1 + cut(column, grid.columns, size1),
            min0 + cut(row + (part < grid.doubled ? 2 : 1), grid.rows, size0) - 1,
            min1 + cut(column + 1, grid.columns, size1) - 1);
    }

    public static def mapIndexToBlockBlockPartition(min0:Long, min1:Long, max0:Long, max1:Long, parts:Long, i:Long,
                                                    j:Long):Long {
        if (i < min0 || i > max0 || j < min1 || j > max1) return -1;
        val size0 = max0 - min0 + 1;
        val size1 = max1 - min1 + 1;
        val grid = Grid(size0, size1, parts);
        val block = (j - min1) * grid.columns / size1 * grid.rows + (i - min0) * grid.rows / size0;
        return block < 2 * grid.doubled ? block / 2 : block - grid.doubled;
    }

    public static def partitionBlock(space:IterationSpace, parts:Long, part:Long):DenseIterationSpace_1 =
        partitionBlock(space.min(0), space.max(0), parts, part);
    public static def partitionBlock(space:IterationSpace, parts:Long):Rail[DenseIterationSpace_1] =
        new Rail[DenseIterationSpace_1](parts, (part:Long):DenseIterationSpace_1 => partitionBlock(space, parts, part));
    public static def mapIndexToBlockPartition(space:IterationSpace, parts:Long, index:Long):Long =
        mapIndexToBlockPartition(space.min(0), space.max(0), parts, index);

    public static def partitionBlockBlock(space:IterationSpace, parts:Long, part:Long):DenseIterationSpace_2 =
        partitionBlockBlock(space.min(0), space.min(1), space.max(0), space.max(1), parts, part);
    public static def partitionBlockBlock(space:IterationSpace, parts:Long):Rail[DenseIterationSpace_2] =
        new Rail[DenseIterationSpace_2](parts, (part:Long):DenseIterationSpace_2 => partitionBlockBlock(space, parts, part));
    public static def mapIndexToBlockBlockPartition(space:IterationSpace, parts:Long, i:Long, j:Long):Long =
        mapIndexToBlockBlockPartition(space.min(0), space.min(1), space.max(0), space.max(1), parts, i, j);

    /** Where piece `index` of `pieces` starts, rounded up. */
    private static def cut(index:Long, pieces:Long, size:Long):Long = (index * size + pieces - 1) / pieces;

    /**
     * `rows` is the least power of two whose square reaches the number of parts. Blocks are numbered down the columns,
     * and where there are too many, the first `doubled` parts take two each. So that no pair spans two columns, `rows`
     * is even or 1.
     */
    private static struct Grid {
        val rows:Long;
        val columns:Long;
        val doubled:Long;

        def this(size0:Long, size1:Long, wanted:Long) {
            val mostRows = Math.max(1, size0 - size0 % 2);
            val parts = Math.min(wanted, mostRows * size1);
            var power:Long = 1;
            while (power * power < parts) power *= 2;
            rows = Math.min(power, mostRows);
            columns = Math.min((parts + rows - 1) / rows, size1);
            doubled = Math.max(0, rows * columns - parts);
        }
    }
}
