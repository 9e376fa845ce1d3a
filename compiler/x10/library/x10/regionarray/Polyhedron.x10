package x10.regionarray;

import x10.util.GrowableRail;

/** What some halfspaces have in common. They are kept in the order of their normals, and no two are parallel. */
final class Polyhedron(rank:Long, faces:Rail[Halfspace]) {
    static def all(rank:Long):Polyhedron = new Polyhedron(rank, new Rail[Halfspace](0));

    def cut(normal:Point, k:Long):Polyhedron = cut(Halfspace.reduced(normal, k));

    def cut(added:Halfspace):Polyhedron {
        if (added.axesUsed() == 0 && added.k <= 0) return this;
        val kept = new GrowableRail[Halfspace]();
        for (face in faces) if (face.normal < added.normal) kept.add(face);
        kept.add(added);
        for (face in faces) {
            if (face.normal > added.normal) kept.add(face);
            else if (face.normal.equals(added.normal) && face.k >= added.k) return this;
        }
        return new Polyhedron(rank, kept.toRail());
    }

    /** A polyhedron of `newRank`, with each face changed. */
    def transformed(newRank:Long, change:(Halfspace)=>Halfspace):Polyhedron {
        var result:Polyhedron = all(newRank);
        for (face in faces) result = result.cut(change(face));
        return result;
    }

    def intersection(that:Polyhedron):Polyhedron {
        var common:Polyhedron = this;
        for (face in that.faces) common = common.cut(face);
        return common;
    }

    def product(that:Polyhedron):Polyhedron = embedded(0, rank + that.rank).intersection(that.embedded(rank, rank + that.rank));

    private def embedded(first:Long, newRank:Long):Polyhedron = transformed(newRank, (face:Halfspace):Halfspace =>
        Halfspace(Point.make(newRank, (axis:Long):Long => axis >= first && axis < first + rank ? face.normal(axis - first) : 0),
                  face.k));

    /** Its shadow along an axis, by Fourier and Motzkin: each lower bound on the axis must lie below each upper one. */
    def freed(axis:Long):Polyhedron {
        var shadow:Polyhedron = all(rank);
        for (upper in faces) {
            val up = upper.normal(axis);
            if (up == 0) shadow = shadow.cut(upper);
            if (up <= 0) continue;
            for (lower in faces) {
                val down = -lower.normal(axis);
                if (down > 0) shadow = shadow.cut(upper.normal * down + lower.normal * up, upper.k * down + lower.k * up);
            }
        }
        return shadow;
    }

    /** Its shadow on one axis. */
    def onto(kept:Long):Polyhedron {
        var shadow:Polyhedron = this;
        for (axis in 0..(rank - 1)) if (axis != kept) shadow = shadow.freed(axis);
        return shadow;
    }

    def isEmpty():Boolean = onto(-1).faces.size > 0;

    def contains(point:Point):Boolean {
        for (face in faces) if (face.valueAt(point, rank) > 0) return false;
        return true;
    }

    def contains(that:Polyhedron):Boolean {
        for (face in faces) if (!that.cut(face.complement()).isEmpty()) return false;
        return true;
    }

    /** Without the faces that the others imply. */
    def simplified():Polyhedron {
        var needed:Polyhedron = this;
        for (face in faces) {
            var others:Polyhedron = all(rank);
            for (other in needed.faces) if (!other.normal.equals(face.normal)) others = others.cut(other);
            if (others.cut(face.complement()).isEmpty()) needed = others;
        }
        return needed;
    }

    /** The coordinates allowed on `axis`, given those before it. No face may use a later axis. */
    def extent(axis:Long, coordinate:(Long)=>Long):LongRange {
        var min:Long = Long.MIN_VALUE;
        var max:Long = Long.MAX_VALUE;
        for (face in faces) {
            val factor = face.normal(axis);
            if (factor > 0) max = Math.min(max, Halfspace.floorDivide(-face.valueAt(coordinate, axis), factor));
            if (factor < 0) min = Math.max(min, -Halfspace.floorDivide(-face.valueAt(coordinate, axis), -factor));
        }
        return min..max;
    }

    def bounds(axis:Long):LongRange = onto(axis).extent(axis, (Long):Long => 0);
}
