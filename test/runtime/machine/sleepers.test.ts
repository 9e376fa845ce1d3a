import fc from "fast-check";
import { expect, it } from "vitest";
import { Sleepers } from "../../../runtime/machine/sleepers";
import type { Task } from "../../../runtime/machine/task";

it("wakes tasks in the order of a stable sort by time", () => {
  const wakesInOrder = fc.property(fc.array(fc.nat(9), { maxLength: 60 }), (times) => {
    const sleepers = new Sleepers();
    times.forEach((until, id) => sleepers.add({ id } as Task, until));
    const woken = [];
    for (; sleepers.first; sleepers.removeFirst()) woken.push(sleepers.first.task.id);
    expect(woken).toEqual([...times.keys()].sort((a, b) => times[a] - times[b]));
  });
  fc.assert(wakesInOrder, { seed: 1 });
});
