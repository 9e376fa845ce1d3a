// The tables of tracked memory, laid out as Chapel's runtime does, since scripts read them.
import { type Block, bytesOf, type Ledger, placeText } from "./ledger";

const NUMBER_WIDTH = 9;

const lines = (...all: string[]): string => all.map((line) => `${line}\n`).join("");

export function totalsTable(ledger: Ledger, locales: number): string {
  const node = locales === 1 ? "" : ` node ${String(ledger.locale).padStart(String(locales - 1).length)}`;
  const totals = {
    "Allocated Now:": ledger.used,
    "Allocation High Water Mark:": ledger.highWaterMark,
    "Sum of Allocations:": ledger.allocated,
    "Sum of Frees:": ledger.freed,
  };
  const labelWidth = Math.max(...Object.keys(totals).map((label) => label.length));
  const width = String(ledger.allocated).length;
  return lines(
    ...Object.entries(totals).map(
      ([label, bytes]) => `memStats:${node} ${label.padEnd(labelWidth)} ${String(bytes).padStart(width)}`,
    ),
  );
}

export function typesTable({ blocks }: Ledger, leaked: boolean): string {
  const sums = new Map<string, { count: number; bytes: number }>();
  for (const block of blocks) {
    const { count = 0, bytes = 0 } = sums.get(block.description) ?? {};
    sums.set(block.description, { count: count + 1, bytes: bytes + bytesOf(block) });
  }
  const title = leaked ? "Leaked Memory Report" : "Memory Allocation Report by Type";
  const row = (...cells: (string | number)[]): string =>
    cells.map((cell, at) => String(cell).padEnd(at < cells.length - 1 ? NUMBER_WIDTH : 0)).join("  ");
  const rule = "=".repeat(62);
  return lines(
    "=".repeat(title.length),
    title,
    rule,
    leaked ? "Number of leaked allocations" : "Number of allocations",
    row("", leaked ? "Total leaked memory (bytes)" : "Total allocated bytes"),
    row("", "", "Description of allocation"),
    rule,
    ...[...sums].sort(([, a], [, b]) => b.bytes - a.bytes).map(([what, { count, bytes }]) => row(count, bytes, what)),
    rule,
  );
}

export function blocksTable(blocks: readonly Block[]): string {
  const heading = ["Allocated Memory (Bytes)", "Number", "Size", "Total", "Description", "Address"];
  const rows = [...blocks]
    .sort((a, b) => (a.description < b.description ? -1 : Number(a.description > b.description)))
    .map((block) => [
      placeText(block.at),
      ...[block.count, block.size, bytesOf(block)].map(String),
      block.description,
      `0x${block.address.toString(16).padStart(16, "0")}`,
    ]);
  const placeWidth = rows.reduce((widest, [place]) => Math.max(widest, place.length), heading[0].length);
  const widths = [placeWidth + NUMBER_WIDTH, NUMBER_WIDTH, NUMBER_WIDTH, NUMBER_WIDTH, 33, 20];
  const row = (cells: string[]): string => `${cells.map((cell, at) => `${cell} `.padEnd(widths[at])).join("")}\n`;
  const width = widths.reduce((sum, part) => sum + part);
  const [title, rule] = [" Memory Leaks ", "=".repeat(width)];
  const top = title.padStart(Math.floor((width + title.length) / 2), "=").padEnd(width, "=");
  return lines(top) + row(heading) + lines(rule) + rows.map(row).join("") + lines(rule, "");
}
