import type { Traffic } from "../../../runtime/recording/format";
import type { Recording } from "../model/recording";
import { type PairTotals, sumOf, totalsByLine, totalsByPair } from "../model/traffic-totals";
import { localeName, localeTag, localeWord, numberText, trafficText } from "../model/wording";
import type { Context } from "./context";
import { button, element, fill, span } from "./dom";
import { localeChip, siteLink } from "./moment-parts";

/** With more locales than this, the busiest pairs are listed in place of a square of all. */
const LARGEST_SQUARE = 8;
const MOST_ROWS = 30;
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact" });

function head(text: string | Node, scope: "col" | "row" = "col", className?: string): HTMLElement {
  return element("th", { scope, class: className }, text);
}

/** Gets, puts and moves, by pair of locales and by line. Choosing a pair narrows the lines to it. */
export class TrafficPane {
  readonly element = element("section", { class: "traffic" });
  private pair: Pick<Traffic, "from" | "to"> | undefined = undefined;

  constructor(private readonly context: Context) {}

  render(recording: Recording): void {
    const { run, traffic } = recording;
    const pairs = totalsByPair(traffic);
    const pair = pairs.find((each) => this.isChosen(each));
    const narrowed = pair && span("faint", ` ${localeName(run, pair.from)} to ${localeName(run, pair.to)}`);
    const nothing = `No task has ${run.countsTraffic ? "reached" : "moved to"} another ${localeWord(run)}.`;
    fill(
      this.element,
      element("div", { class: "bar" }, element("h2", {}, "Communication", narrowed)),
      pairs.length === 0
        ? element("p", { class: "faint" }, nothing)
        : element(
            "div",
            { class: "traffic-tables" },
            this.byPair(recording, pairs),
            this.byLine(recording, pair ? traffic.filter((row) => this.isChosen(row)) : traffic),
          ),
    );
  }

  private isChosen({ from, to }: Pick<Traffic, "from" | "to">): boolean {
    return this.pair?.from === from && this.pair.to === to;
  }

  private pairCell({ run }: Recording, pair: PairTotals | undefined, most: number): HTMLElement {
    if (!pair) return element("td", { class: "faint" }, "·");
    const label = `${localeName(run, pair.from)} to ${localeName(run, pair.to)}: ${trafficText(pair)}`;
    const choose = (): void => {
      this.pair = this.isChosen(pair) ? undefined : pair;
      this.context.refresh();
    };
    const attributes = {
      class: "heat",
      title: label,
      "aria-label": label,
      "aria-pressed": String(this.isChosen(pair)),
      "data-key": `${pair.from} ${pair.to}`,
    };
    const cell = button(attributes, choose, COMPACT.format(sumOf(pair)));
    cell.style.setProperty("--share", String(sumOf(pair) / most));
    return element("td", {}, cell);
  }

  private byPair(recording: Recording, pairs: readonly PairTotals[]): HTMLElement {
    const { run } = recording;
    const most = sumOf(pairs[0]);
    const attributes = { class: "pairs", "aria-label": `By pair of ${localeWord(run)}s` };
    if (recording.locales > LARGEST_SQUARE) {
      const rows = pairs
        .slice(0, MOST_ROWS)
        .map((pair) =>
          element(
            "tr",
            {},
            head(`${localeTag(run, pair.from)} → ${localeTag(run, pair.to)}`, "row"),
            this.pairCell(recording, pair, most),
          ),
        );
      return element("table", attributes, ...rows);
    }
    const locales = Array.from({ length: recording.locales }, (_, locale) => locale);
    const cell = (from: number, to: number): HTMLElement =>
      this.pairCell(
        recording,
        pairs.find((pair) => pair.from === from && pair.to === to),
        most,
      );
    return element(
      "table",
      attributes,
      element("tr", {}, head("from ╲ to"), ...locales.map((to) => head(localeChip(recording, to)))),
      ...locales.map((from) =>
        element("tr", {}, head(localeChip(recording, from), "row"), ...locales.map((to) => cell(from, to))),
      ),
    );
  }

  private byLine(recording: Recording, traffic: readonly Traffic[]): HTMLElement {
    const lines = totalsByLine(traffic, recording.sites).slice(0, MOST_ROWS);
    const hasGpus = lines.some(({ kernels, copies }) => kernels + copies > 0);
    const rows = lines.map((line, index) => {
      const source = element(
        "td",
        { class: "source" },
        siteLink(this.context, line.site, `line ${index}`),
        " ",
        element("code", {}, line.site.text.trim()),
      );
      source.style.setProperty("--share", String(sumOf(line) / sumOf(lines[0])));
      const counts = [line.gets, line.puts, line.moves, ...(hasGpus ? [line.kernels, line.copies] : [])].map((count) =>
        element("td", { class: count > 0 ? "count" : "count faint" }, count > 0 ? numberText(count) : "·"),
      );
      return element("tr", {}, source, ...counts);
    });
    const heads = element(
      "tr",
      {},
      head("Line"),
      ...["Gets", "Puts", "Moves", ...(hasGpus ? ["Kernels", "GPU copies"] : [])].map((text) =>
        head(text, "col", "count"),
      ),
    );
    return element("table", { class: "lines", "aria-label": "By line" }, heads, ...rows);
  }
}
