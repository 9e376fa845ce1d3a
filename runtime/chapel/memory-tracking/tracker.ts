// Follows the elements of a run's arrays, its own classes' objects and its C memory from allocation to release.
import { compositeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Composite, Type } from "../../../compiler/chapel/model/types";
import { filesOf } from "../../files/files";
import type { Machine } from "../../machine/machine";
import { homeOf, type Instance } from "../../machine/memory";
import { currentTask } from "../../machine/registers";
import type { Task } from "../../machine/task";
import { shapeOf, shapeOfInstance } from "../c/shapes";
import { Allocation } from "../natives/arrays/allocation";
import { sizeOf } from "../natives/arrays/box";
import { BoxSet, type IndexSet } from "../natives/arrays/index-sets";
import { reporting } from "../natives/system-errors";
import { type Block, bytesOf, Ledger } from "./ledger";
import { blocksTable, totalsTable, typesTable } from "./reports";
import type { TrackingSettings } from "./settings";

/** How many elements each locale stores. */
function elementCounts({ set, storage }: Allocation, locales: number): number[] {
  const counts = new Array<number>(locales).fill(0);
  const { placement } = set;
  if (!placement) counts[storage.home] = storage.data.length;
  else if (set instanceof BoxSet && !placement.fluff) {
    for (const id of new Set(placement.locales))
      for (const share of placement.sharesOn(set.box, id)) counts[id] += Number(sizeOf(share));
  } else for (let offset = 0; offset < storage.data.length; offset++) counts[homeOf(storage, offset)]++;
  return counts;
}

function writeFile(path: string, text: string, append: boolean): void {
  const task = currentTask();
  reporting(`in open with path "${path}"`, () => {
    const file = filesOf(task).open(task, path, { write: true, create: true, append, truncate: !append });
    const writer = file.writer();
    writer.writeText(task, text, "utf8");
    writer.close(task);
    file.close(task);
  });
}

export class MemoryTracker {
  readonly ledgers: readonly Ledger[];
  private readonly blocks = new WeakMap<object, Block[]>();
  private readonly arrays = new WeakMap<IndexSet, Map<Allocation, { size: number; capacity: number }>>();
  private readonly startedLogs = new Set<number>();

  constructor(
    private readonly machine: Machine,
    private readonly settings: TrackingSettings,
  ) {
    this.ledgers = Array.from(
      { length: machine.locales },
      (_, id) => new Ledger(id, settings, (text) => this.log(id, text)),
    );
  }

  addObject(task: Task, object: Instance, composite: Composite): void {
    this.addBlock(task, object, shapeOfInstance(object).size, compositeName(composite));
  }

  /** On the task's locale. `owner` is what `release` will be given. */
  addBlock({ site, locale }: Task, owner: object, size: number, description: string): void {
    const block = this.ledgers[locale].allocate({ count: 1, size, description, at: site });
    if (block) this.blocks.set(owner, [block]);
  }

  addArray(task: Task, array: Allocation, eltType: Type): void {
    // What the library makes before the program starts is never released, and is no leak of the program's.
    if (!task.site) return;
    const size = shapeOf(eltType).size;
    if (!this.arrays.has(array.set)) this.arrays.set(array.set, new Map());
    this.arrays.get(array.set)?.set(array, { size, capacity: array.storage.data.length });
    this.blocks.set(array, this.allocateElements(task, array, size));
  }

  /** The old elements are released only once the new ones are there. */
  resize(task: Task, set: IndexSet): void {
    for (const [array, known] of this.arrays.get(set) ?? []) {
      if (!(set instanceof BoxSet) && known.capacity === array.storage.data.length) continue;
      const old = this.blocks.get(array) ?? [];
      known.capacity = array.storage.data.length;
      this.blocks.set(array, this.allocateElements(task, array, known.size));
      for (const block of old) block.ledger.free(block, task.site);
    }
  }

  release({ site }: Task, owner: object): void {
    for (const block of this.blocks.get(owner) ?? []) block.ledger.free(block, site);
    this.blocks.delete(owner);
    if (owner instanceof Allocation) this.arrays.get(owner.set)?.delete(owner);
  }

  report(locale: number, table: "totals" | "types" | "blocks", least: number): void {
    const ledger = this.ledgers[locale];
    if (table === "totals") ledger.log(totalsTable(ledger, this.machine.locales));
    else if (table === "types") ledger.log(typesTable(ledger, false));
    else ledger.log(blocksTable([...ledger.blocks].filter((block) => bytesOf(block) >= least)));
  }

  reportAtExit(): void {
    const { memStats, memLeaks, memLeaksByType, memLeaksByDesc, memLeaksLog } = this.settings;
    for (const ledger of this.ledgers) {
      const [totals, leaks] = [totalsTable(ledger, this.machine.locales), [...ledger.blocks]];
      const chosen = leaks.filter(({ description }) => description === memLeaksByDesc);
      if (memStats) ledger.log(`\n${totals}`);
      if (memLeaksByType && leaks.length > 0) ledger.log(`\n${typesTable(ledger, true)}`);
      if (chosen.length > 0) ledger.log(`\n${blocksTable(chosen)}`);
      if (memLeaks && leaks.length > 0) ledger.log(`\n${blocksTable(leaks)}`);
      if (memLeaksLog) writeFile(memLeaksLog, `\n${totals}\n${typesTable(ledger, true)}`, true);
    }
  }

  private allocateElements({ site }: Task, array: Allocation, size: number): Block[] {
    return elementCounts(array, this.machine.locales).flatMap(
      (count, id) => this.ledgers[id].allocate({ count, size, description: "array elements", at: site }) ?? [],
    );
  }

  private log(locale: number, text: string): void {
    const { memLog } = this.settings;
    if (!memLog) return this.machine.write("stdout", text);
    writeFile(this.machine.locales === 1 ? memLog : `${memLog}.${locale}`, text, this.startedLogs.has(locale));
    this.startedLogs.add(locale);
  }
}
