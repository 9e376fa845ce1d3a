package x10.array;

import x10.util.RailUtils;

/** A dense array spread over places. An element can be used only at its place. A loop over it gives its indices. */
public abstract class DistArray[T](size:Long) implements Iterable[Point] {
    val blocking:Blocking;
    private val places:PlaceGroup;
    private val shares:PlaceLocalHandle[Share[T]];

    /** With no `init`, the elements start at zero. */
    def this(places:PlaceGroup, blocking:Blocking, init:(Long, Long, Long)=>T) {
        property(Array.sizeOf([blocking.m, blocking.n, blocking.p]));
        this.blocking = blocking;
        this.places = places;
        this.shares = PlaceLocalHandle.make[Share[T]](
            places, ():Share[T] => new Share[T](blocking.block(places.indexOf(here)), init));
    }

    public abstract property rank():Long;
    public abstract def globalIndices():IterationSpace;
    public abstract def localIndices():IterationSpace;
    public abstract def place(point:Point):Place;
    public abstract operator this(point:Point):T;
    public abstract operator this(point:Point)=(value:T):T;

    public final def placeGroup():PlaceGroup = places;
    public def iterator():Iterator[Point] = globalIndices().iterator();

    /** The rail that holds this place's elements, by rows. */
    public final def raw():Rail[T] = shares() == null ? new Rail[T](0) : shares().elements;

    /** A copy of some of this place's elements, by rows. */
    public def getPatch(space:IterationSpace):Rail[T] {
        val local = localBlock();
        for (axis in 0..(blocking.rank - 1)) {
            if (space.min(axis) < local.min(axis) || space.max(axis) > local.max(axis)) {
                throw new ArrayIndexOutOfBoundsException("patch to copy: " + space + " not contained in local indices: " + local);
            }
        }
        val points = space.iterator();
        return new Rail[T](space.size(), (Long):T => this(points.next()));
    }

    public final def reduce(combine:(T, T)=>T, unit:T):T = reduce[T](combine, combine, unit);

    /** Folds each place's elements with `local`, and the results of the places with `global`. */
    public final def reduce[U](local:(U, T)=>U, global:(U, U)=>U, unit:U):U {
        val partials = new Rail[U](places.numPlaces());
        finish for (i in partials.range()) async partials(i) = at (places(i)) RailUtils.reduce[T, U](raw(), local, unit);
        return RailUtils.reduce[U, U](partials, global, unit);
    }

    public final def map[U](target:DistArray[U], transform:(T)=>U):DistArray[U] {
        places.broadcastFlat(() => { RailUtils.map[T, U](raw(), target.raw(), transform); });
        return target;
    }

    public final def map[S, U](other:DistArray[S], target:DistArray[U], combine:(T, S)=>U):DistArray[U] {
        places.broadcastFlat(() => {
            val sizes = Array.join([raw().size, other.raw().size], ", ");
            if (raw().size != other.raw().size) {
                throw new IllegalArgumentException("Source arrays have different sizes (" + sizes + ") at " + here);
            }
            RailUtils.map[T, S, U](raw(), other.raw(), target.raw(), combine);
        });
        return target;
    }

    final def localBlock():IterationSpace = shares() == null ? blocking.block(-1) : shares().block;

    final def ownerOf(i:Long, j:Long, k:Long):Place {
        val part = blocking.partOf(i, j, k);
        return part < 0 ? Place.INVALID_PLACE : places(part);
    }

    final def load(i:Long, j:Long, k:Long):T {
        val share = shares();
        val offset = offsetIn(share, i, j, k);
        return share.elements(offset);
    }

    final def store(i:Long, j:Long, k:Long, value:T):T {
        val share = shares();
        val offset = offsetIn(share, i, j, k);
        return share.elements(offset) = value;
    }

    private def offsetIn(share:Share[T], i:Long, j:Long, k:Long):Long {
        val offset = share == null ? -1 : share.offsetOf(i, j, k);
        if (offset >= 0) return offset;
        val padded = [i, j, k];
        val index = new Rail[Long](blocking.rank, (axis:Long):Long => padded(axis));
        if (blocking.partOf(i, j, k) < 0) throw Array.outOfBounds(index);
        throw new BadPlaceException("point (" + Array.join(index, ", ") + ") not defined at " + here);
    }

    /** What one place holds. */
    private static final class Share[U] {
        val block:IterationSpace;
        val elements:Rail[U];
        private val first0:Long;
        private val first1:Long;
        private val count0:Long;
        private val count1:Long;
        private val count2:Long;

        def this(block:IterationSpace, init:(Long, Long, Long)=>U) {
            this.block = block;
            elements = new Rail[U](block.size());
            first0 = block.min(0);
            first1 = block.rank > 1 ? block.min(1) : 0;
            count0 = block.max(0) - first0 + 1;
            count1 = block.rank > 1 ? block.max(1) - first1 + 1 : 1;
            count2 = block.rank > 2 ? block.max(2) + 1 : 1;
            if (init == null) return;
            var offset:Long = 0;
            for (i in 0..(count0 - 1)) for (j in 0..(count1 - 1)) for (k in 0..(count2 - 1)) {
                elements(offset++) = init(first0 + i, first1 + j, k);
            }
        }

        /** -1 for an element of another place. */
        def offsetOf(i:Long, j:Long, k:Long):Long {
            val row = i - first0;
            val column = j - first1;
            if (row < 0 || row >= count0 || column < 0 || column >= count1 || k < 0 || k >= count2) return -1;
            return (row * count1 + column) * count2 + k;
        }
    }
}
