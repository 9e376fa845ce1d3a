import type { Site, Traffic } from "../../../runtime/recording/format";

const COUNTS = ["gets", "puts", "moves", "kernels", "copies"] as const;

export type Totals = Pick<Traffic, (typeof COUNTS)[number]>;

const NONE: Readonly<Totals> = { gets: 0, puts: 0, moves: 0, kernels: 0, copies: 0 };

export interface LineTotals extends Totals {
  readonly site: Site;
  readonly rows: Traffic[];
}

export function sumOf(totals: Totals): number {
  return COUNTS.reduce((sum, count) => sum + totals[count], 0);
}

function add(totals: Totals, more: Totals): void {
  for (const count of COUNTS) totals[count] += more[count];
}

/** The busiest line first. */
export function totalsByLine(traffic: readonly Traffic[], sites: readonly Site[]): LineTotals[] {
  const lines = new Map<string, LineTotals>();
  for (const row of traffic) {
    if (row.site === 0) continue;
    const site = sites[row.site - 1];
    const key = `${site.line} ${site.path}`;
    const totals = lines.get(key) ?? { site, rows: [], ...NONE };
    lines.set(key, totals);
    totals.rows.push(row);
    add(totals, row);
  }
  return [...lines.values()].sort((a, b) => sumOf(b) - sumOf(a) || a.site.line - b.site.line);
}

export interface PairTotals extends Totals {
  readonly from: number;
  readonly to: number;
}

/** The busiest pair first. */
export function totalsByPair(traffic: readonly Traffic[]): PairTotals[] {
  const pairs = new Map<string, PairTotals>();
  for (const row of traffic) {
    const { from, to } = row;
    const totals = pairs.get(`${from} ${to}`) ?? { from, to, ...NONE };
    pairs.set(`${from} ${to}`, totals);
    add(totals, row);
  }
  return [...pairs.values()].sort((a, b) => sumOf(b) - sumOf(a) || a.from - b.from || a.to - b.to);
}
