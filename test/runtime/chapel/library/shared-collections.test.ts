import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { halts, prints, races } from "../data/rules";

const PRIVATIZED = `
  class Tally {
    var pid = -1, step: int, count: int;
    proc dsiGetPrivatizeData() do return step;
    proc dsiPrivatize(step) do return new unmanaged Tally(step=step);
    proc dsiGetReprivatizeData() do return step;
    proc dsiReprivatize(other, newStep) do step = newStep;
  }
  const first = new unmanaged Tally(step=2), pid = _newPrivatizedClass(first);`;

prints(
  "each locale finds its own copy of a privatized object",
  `${PRIVATIZED}
  first.step = 5;
  _reprivatize(first);
  for loc in Locales do on loc {
    const mine = chpl_getPrivatizedCopy(unmanaged Tally, pid);
    mine.count += mine.step;
    write(mine.locale.id, ":", mine.count, ":", mine.pid == pid, ":", mine == first, ";");
  }
  writeln();  //> 0:5:true:true;1:5:true:false;2:5:true:false;`,
  { locales: 3 },
);

halts(
  "a privatized object cannot be found once it is freed",
  `${PRIVATIZED}
  _freePrivatizedClass(pid, first);
  chpl_getPrivatizedCopy(unmanaged Tally, pid);  //!`,
  "locale 0 has no privatized object with the pid 0",
);

prints(
  "a collection gets its bulk operations from the four that it overrides",
  `
  use Collection, List;
  class Stack : CollectionImpl(?) {
    var items: list(eltType);
    proc init(type eltType) do super.init(eltType);
    override proc add(elt: eltType): bool do return items.size < 4 && items.pushBack(elt) >= 0;
    override proc remove(): (bool, eltType) do return if items.isEmpty() then (false, 0) else (true, items.popBack());
    override proc getSize(): int do return items.size;
    override iter these(): eltType do for item in items do yield item;
  }
  var stack = new Stack(int);
  writeln(stack.addBulk(1..9), " ", stack.contains(4), " ", stack.contains(5));  //> 4 true false
  writeln(stack.removeBulk(3), "; ", stack.size);  //> 4 3 2; 1
  stack.clear();
  writeln(stack.isEmpty());  //> true`,
);

prints(
  "a distBag gives a task its newest element, and a thief the oldest that has been shared",
  `
  use DistributedBag;
  var bag = new distBag(int);
  writeln(bag.addBulk(1..5, 0), " ", bag, " ", + reduce bag, " ", bag.contains(5));  //> 5 [1, 2, 3, 4, 5] 15 true
  on Locales[1] do writeln(bag.remove(0));  //> (false, 0)
  writeln(bag.remove(0));  //> (true, 5)
  on Locales[1] do writeln(bag.remove(0, VictimPolicy.RING));  //> (true, 1)
  writeln(bag.remove(3), " ", bag.getSize());  //> (true, 2) 2
  forall element in bag do write(here.id);
  writeln();  //> 00
  bag.clear();
  writeln(bag.isEmpty());  //> true`,
  { locales: 2 },
);

prints(
  "the tasks of all locales explore a tree through a distBag",
  `
  use DistributedBag;
  var bag = new distBag(int), visited: atomic int;
  bag.add(1, 0);
  coforall loc in Locales do on loc do coforall task in 0..<here.maxTaskPar do while visited.read() < 255 {
    const (found, node) = bag.remove(task);
    if found && node < 128 then bag.addBulk([2 * node, 2 * node + 1], task);
    if found then visited.add(1);
  }
  writeln(visited, " ", bag.size);  //> 255 0`,
  { locales: 2 },
);

races(
  "two tasks with one taskId race",
  `
  use DistributedBag;
  var bag = new distBag(int);
  coforall i in 1..2 do bag.add(i, 0);  //!`,
  "segment of a distBag",
);

prints(
  "a DistDeque is a queue, a stack and a list, up to its capacity",
  `
  use DistributedDeque;
  var deque = new DistDeque(string, cap=3);
  on Locales[1] do writeln((deque.enqueue("b"), deque.pushFront("a"), deque.push("c"), deque.add("d")));  //> (true, true, true, false)
  for word in deque.these(Ordering.LIFO) do write(word);
  writeln(" ", deque.contains("b"), " ", deque.size);  //> cba true 3
  writeln(deque.dequeue(), deque.pop(), deque.popBack(), deque.popFront());  //> (true, a)(true, c)(true, b)(false, )
  var numbers = new DistDeque(int);
  forall i in 1..20 do numbers.pushFront(i);
  var homes: atomic int;
  forall number in numbers do homes.add(here.id);
  writeln(+ reduce numbers, " ", homes);  //> 210 10`,
  { locales: 2 },
);

test("changing a DistDeque within a loop over it is a deadlock", async () => {
  const program = "use DistributedDeque; var deque = new DistDeque(int); deque.add(1); for x in deque do deque.add(x);";
  expect((await runChapel(program)).findings).toMatchObject([{ kind: "deadlock" }]);
});

prints(
  "distributed iterators visit each index once, and only on the workers",
  `
  use DistributedIters;
  var homes: [1..40] int, visits: [1..4, 1..6] int;
  forall (i, home) in zip(distributedDynamic(1..40, chunkSize=2, coordinated=true), homes) do home += here.id;
  writeln(min reduce homes > 0);  //> true
  forall idx in distributedGuided(visits.domain, parDim=1, workerLocales=Locales[2..2]) with (ref visits) do visits[idx] += here.id;
  writeln(&& reduce (visits == 2));  //> true`,
  { locales: 3 },
);

prints(
  "futures run, chain and gather",
  `
  use Futures;
  var go: sync bool;
  proc late(x: int, word: string) { go.readFF(); return word * x; }
  var text = async(late, 2, "ab"), unset: Future(int);
  const size = text.andThen(proc(s: string) { return s.size; });
  writeln(text.isReady(), " ", text.isValid(), " ", unset.isValid());  //> false true false
  go.writeEF(true);
  writeln(waitAll(text, size).get(), " ", size.isReady());  //> (abab, 4) true`,
);

halts(
  "a future that was never started has no result",
  `
  use Futures;
  var unset: Future(int);
  unset.get();  //!`,
  "get() called on invalid future",
);

prints(
  "a channel keeps the order, blocks at its capacity, and drains after it is closed",
  `
  use Channel;
  for size in [0, 2] {
    var numbers = new channel(int, size), sum = 0;
    cobegin with (ref sum) {
      try! { for i in 1..5 do numbers.send(i); numbers.close(); }
      for i in numbers do sum = 10 * sum + i;
    }
    write(sum, " ");
    try { numbers.send(6); } catch error { writeln(error.message()); }
  }
  //> 12345 Trying to send on a closed channel
  //> 12345 Trying to send on a closed channel`,
);

test("a send that nobody receives is a deadlock", async () => {
  const { findings } = await runChapel("use Channel; var c = new channel(int, 1); c.send(1); c.send(2);");
  expect(findings).toMatchObject([{ kind: "deadlock" }]);
});

prints(
  "tasks share a ConcurrentMap",
  `
  use ConcurrentMap;
  record Increment { proc this(ref count) { count += 1; return none; } }
  var counts = new ConcurrentMap(int, int);
  forall i in 1..30 with (var token = counts.getToken()) do counts.update(i % 3, new Increment(), token);
  writeln(counts.getValue(1), counts.getValue(3), " ", counts.add(1, 0), " ", counts.getAndRemove(2));  //> (true, 10)(false, 0) false 10
  writeln(+ reduce counts.values());  //> 20`,
);

prints(
  "a LockFreeQueue gives the oldest element, and a LockFreeStack the newest",
  `
  use LockFreeQueue, LockFreeStack;
  var queue = new LockFreeQueue(int), stack = new LockFreeStack(int), sum = 0;
  for i in 1..9 { queue.enqueue(i); stack.push(i, stack.getToken()); }
  writeln(queue.dequeue(), stack.pop());  //> (true, 1)(true, 9)
  forall i in queue.drain() with (+ reduce sum) do sum += i;
  writeln(sum, " ", queue.dequeue(), " ", stack.drain());  //> 44 (false, 0) 8 7 6 5 4 3 2 1`,
);
