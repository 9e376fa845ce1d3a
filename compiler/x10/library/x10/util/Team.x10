package x10.util;

import x10.xrx.Opaque;
import x10.xrx.Rendezvous;
import x10.xrx.Runtime;

/** Places that take part in collective operations. Each operation waits until one activity of every place calls it. */
public struct Team {
    public static WORLD:Team = Team(PlaceGroup.make(Runtime.placesAtStart()), Rendezvous.world());

    public static ADD:Int = 0n;
    public static MUL:Int = 1n;
    public static AND:Int = 3n;
    public static OR:Int = 4n;
    public static XOR:Int = 5n;
    public static MAX:Int = 6n;
    public static MIN:Int = 7n;

    /** A `PlaceGroup`, which need not be copied with the team. */
    private val members:Opaque;
    private val meeting:Rendezvous;

    public def this(places:PlaceGroup) {
        this(places, Rendezvous.make(places.numPlaces()));
        if (Runtime.isResilient()) for (place in places) meeting.enlist(place.id);
    }

    private def this(places:PlaceGroup, meeting:Rendezvous) {
        this.members = Opaque.of[PlaceGroup](places);
        this.meeting = meeting;
    }

    public def id():Int = meeting.id();
    public def size():Long = places().numPlaces();
    public def toString():String = "Team(" + id() + ")";
    public def equals(that:Team):Boolean = id() == that.id();
    public def equals(that:Any):Boolean = that instanceof Team && id() == (that as Team).id();
    public def hashCode():Int = id();

    public def barrier():void { meet[Boolean](true, "barrier"); }
    public def nativeBarrier():void { barrier(); }
    public def barrierIgnoreExceptions():void { try { barrier(); } catch (DeadPlaceException) {} }
    public def delete():void { meet[Boolean](true, "delete"); }
    /** The bitwise and of all members' flags. */
    public def agree(flag:Int):Int = allreduce[Int](flag, AND);

    public def bcast[T](root:Place, source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        val sent = meet[Rail[T]](Team.offered[T](here == root, source, from, count), "bcast");
        Team.receive[T](sent(roleOf(root)), 0, target, to, count);
    }

    /** Each member gets `count` elements of the root's, in the order of the team. */
    public def scatter[T](root:Place, source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        val sent = meet[Rail[T]](Team.offered[T](here == root, source, from, count * size()), "scatter");
        Team.receive[T](sent(roleOf(root)), roleOf(here) * count, target, to, count);
    }

    public def scatterv[T](root:Place, source:Rail[T], from:Long, target:Rail[T], to:Long, counts:Rail[Int]):void {
        val role = roleOf(here);
        val sent = meet[Rail[T]](Team.offered[T](here == root, source, from, Team.sum(counts, size())), "scatterv");
        Team.receive[T](sent(roleOf(root)), Team.sum(counts, role), target, to, counts(role) as Long);
    }

    public def gather[T](root:Place, source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        val sent = meet[Rail[T]](Team.offered[T](true, source, from, count), "gather");
        if (here != root) return;
        var next:Long = to;
        for (part in sent) {
            Team.receive[T](part, 0, target, next, part.size);
            next += part.size;
        }
    }

    public def gatherv[T](root:Place, source:Rail[T], from:Long, target:Rail[T], to:Long, counts:Rail[Int]):void {
        gather[T](root, source, from, target, to, counts(roleOf(here)) as Long);
    }

    public def alltoall[T](source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        val sent = meet[Rail[T]](Team.offered[T](true, source, from, count * size()), "alltoall");
        for (role in sent.range()) Team.receive[T](sent(role), roleOf(here) * count, target, to + role * count, count);
    }

    public def reduce[T](root:Place, source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long, operation:Int):void {
        val sent = meet[Rail[T]](Team.offered[T](true, source, from, count), "reduce");
        if (here == root) TeamReduction.combineAll[T](sent, target, to, operation);
    }

    /** The result at the root, and zero elsewhere. */
    public def reduce[T](root:Place, value:T, operation:Int):T {
        val result = new Rail[T](1);
        reduce[T](root, new Rail[T](1, value), 0, result, 0, 1, operation);
        return result(0);
    }

    public def allreduce[T](source:Rail[T], from:Long, target:Rail[T], to:Long, count:Long, operation:Int):void {
        val sent = meet[Rail[T]](Team.offered[T](true, source, from, count), "allreduce");
        TeamReduction.combineAll[T](sent, target, to, operation);
    }

    public def allreduce[T](value:T, operation:Int):T {
        val result = new Rail[T](1, value);
        allreduce[T](result, 0, result, 0, 1, operation);
        return result(0);
    }

    /** The `index` of the member with the greatest `value`. */
    public def indexOfMax(value:Double, index:Int):Int = indexOfMin(-value, index);

    public def indexOfMin(value:Double, index:Int):Int {
        val all = meet[Pair[Double, Int]](Pair[Double, Int](value, index), "indexOfMin or indexOfMax");
        var best:Pair[Double, Int] = all(0);
        for (candidate in all) if (candidate.first < best.first) best = candidate;
        return best.second;
    }

    /** Members that give the same `color` form a new team, in the order of their `role`s. */
    public def split(color:Int, role:Long):Team {
        val wishes = meet[Pair[Int, Long]](Pair[Int, Long](color, role), "split");
        val joining = new ArrayList[Long]();
        for (member in wishes.range()) if (wishes(member).first == color) joining.add(member);
        joining.sort((a:Long, b:Long):Int => wishes(a).second.compareTo(wishes(b).second));
        val group = places();
        val mine = Team(new SparsePlaceGroup(new Rail[Place](joining.size(), (i:Long):Place => group(joining(i)))));
        return meet[Team](mine, "split")(joining(0));
    }

    private def places():PlaceGroup = Opaque.value[PlaceGroup](members);

    private def roleOf(place:Place):Long {
        val role = places().indexOf(place);
        if (role < 0) throw new IllegalArgumentException(place + " is not a member of " + this);
        return role;
    }

    private def meet[T](brought:T, operation:String):Rail[T] =
        meeting.meet[T](roleOf(here), brought, "the other places of its team to call " + operation);

    /** A snapshot, since the sender may change its rail as soon as it returns. */
    private static def offered[T](sends:Boolean, source:Rail[T], from:Long, count:Long):Rail[T] {
        if (!sends) return null;
        val elements = new Rail[T](count);
        if (count > 0) Rail.copy[T](source, from, elements, 0, count);
        return Runtime.deepCopy[Rail[T]](elements);
    }

    private static def receive[T](sent:Rail[T], from:Long, target:Rail[T], to:Long, count:Long):void {
        if (count == 0) return;
        val elements = new Rail[T](count);
        Rail.copy[T](sent, from, elements, 0, count);
        Rail.copy[T](Runtime.deepCopy[Rail[T]](elements), 0, target, to, count);
    }

    private static def sum(counts:Rail[Int], members:Long):Long {
        var total:Long = 0;
        for (role in 0..(members - 1)) total += counts(role) as Long;
        return total;
    }
}
