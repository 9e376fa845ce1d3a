package x10.array;

/** Which block of a distributed array each place holds. An array of lower rank has extents of 1 beyond its rank. */
struct Blocking(rank:Long, m:Long, n:Long, p:Long, parts:Long, isGrid:Boolean) {
    def whole():IterationSpace = space(0, m - 1, 0, n - 1);

    def block(part:Long):IterationSpace {
        if (part < 0) return space(0, -1, 0, -1);
        if (isGrid) {
            val tile = BlockingUtils.partitionBlockBlock(0, 0, m - 1, n - 1, parts, part);
            return space(tile.min0, tile.max0, tile.min1, tile.max1);
        }
        val rows = BlockingUtils.partitionBlock(0, m - 1, parts, part);
        return space(rows.min(0), rows.max(0), 0, n - 1);
    }

    /** -1 outside the array. */
    def partOf(i:Long, j:Long, k:Long):Long {
        if (j < 0 || j >= n || k < 0 || k >= p) return -1;
        if (isGrid) return BlockingUtils.mapIndexToBlockBlockPartition(0, 0, m - 1, n - 1, parts, i, j);
        return BlockingUtils.mapIndexToBlockPartition(0, m - 1, parts, i);
    }

    private def space(min0:Long, max0:Long, min1:Long, max1:Long):IterationSpace {
        if (rank == 1) return new DenseIterationSpace_1(min0, max0);
        if (rank == 2) return new DenseIterationSpace_2(min0, min1, max0, max1);
        return new DenseIterationSpace_3(min0, min1, 0, max0, max1, p - 1);
    }
}
