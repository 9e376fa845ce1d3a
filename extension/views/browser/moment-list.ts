import { firstWhere } from "../../../runtime/files/range-map";
import type { Recording } from "../model/recording";
import { actionText, localeName, localeWord, numberText, siteName } from "../model/wording";
import type { Context } from "./context";
import { Choice, clamp, element, fill, onKeys, span } from "./dom";
import { goBackButton, localeChip } from "./moment-parts";

const ROW_HEIGHT = 22;
/** Browsers cannot scroll an element that is much taller. */
const TALLEST = 8_000_000;
const MOST_CHOICES = 500;

type Filter = "file" | "locale" | "task";

export interface MomentListOptions {
  readonly title: string;
  readonly includes: (recording: Recording, moment: number) => boolean;
  readonly filters: readonly Filter[];
  readonly onChoose: (moment: number) => void;
}

/** Lists moments, with filters. Only the rows in sight exist as elements. */
export class MomentList {
  readonly element: HTMLElement;
  private readonly scroller: HTMLElement;
  private readonly spacer = element("div");
  private readonly window = element("div", { class: "rows" });
  private readonly heading = element("h2");
  private readonly choices = new Map<Filter, Choice>();
  private readonly wanted = new Map<Filter, number>();
  private readonly seen = { file: new Set<number>(), locale: new Set<number>(), task: new Set<number>() };
  private recording: Recording | undefined = undefined;
  private moments: number[] = [];
  private scanned = 0;
  private chosen: number | undefined = undefined;
  private dimAfter = Infinity;
  private fileNames: ReadonlyMap<number, string> = new Map();

  constructor(
    private readonly context: Context,
    private readonly options: MomentListOptions,
  ) {
    for (const filter of options.filters)
      this.choices.set(filter, new Choice(`Filter by ${filter}`, (value) => this.filter(filter, value)));
    this.spacer.append(this.window);
    this.scroller = element(
      "div",
      { class: "list", role: "listbox", tabindex: "0", "aria-label": options.title },
      this.spacer,
    );
    const selects = Array.from(this.choices.values(), (choice) => choice.element);
    this.element = element(
      "section",
      { class: "moments" },
      element("div", { class: "bar" }, this.heading, ...selects),
      this.scroller,
    );
    this.scroller.addEventListener("scroll", () => this.drawRows());
    onKeys(this.scroller, {
      ArrowDown: () => this.step(1),
      ArrowUp: () => this.step(-1),
      PageDown: () => this.step(this.rowsInSight),
      PageUp: () => this.step(-this.rowsInSight),
      Home: () => this.step(-Infinity),
      End: () => this.step(Infinity),
      Enter: () => this.step(0),
      "Shift+Enter": () => this.chosen !== undefined && context.goTo(this.chosen),
    });
  }

  get count(): number {
    return this.moments.length;
  }

  /** How many of the listed moments are not after `moment`. */
  countThrough(moment: number): number {
    return firstWhere(this.moments.length, (index) => this.moments[index] > moment);
  }

  /** Chooses the listed moment with this index, or the nearest. */
  chooseIndex(index: number): void {
    if (this.count > 0) this.options.onChoose(this.moments[clamp(index, 0, this.count - 1)]);
  }

  /** With nothing chosen, it counts from the last row. */
  step(rows: number): void {
    const through = this.countThrough(this.chosen ?? Infinity);
    const onRow = this.chosen === undefined || this.moments[through - 1] === this.chosen;
    this.chooseIndex(through - 1 + rows + (!onRow && rows < 0 ? 1 : 0));
  }

  render(
    recording: Recording,
    chosen: number | undefined,
    dimLater: boolean,
    fileNames: ReadonlyMap<number, string>,
  ): void {
    const atEnd = this.scroller.scrollTop >= this.scrollRange - ROW_HEIGHT;
    const moved = chosen !== this.chosen;
    if (recording !== this.recording) this.restart(recording);
    this.chosen = chosen;
    this.dimAfter = dimLater ? (chosen ?? Infinity) : Infinity;
    this.fileNames = fileNames;
    this.scan(recording);
    this.showFilters(recording);
    fill(this.heading, this.options.title, " ", span("faint", numberText(this.count)));
    this.spacer.style.height = `${Math.min(TALLEST, this.count * ROW_HEIGHT)}px`;
    if (chosen !== undefined && moved) this.scrollTo(this.countThrough(chosen) - 1);
    else if (chosen === undefined && (atEnd || moved)) this.scroller.scrollTop = this.scrollRange;
    this.drawRows();
  }

  private get rowsInSight(): number {
    return Math.max(1, Math.floor(this.scroller.clientHeight / ROW_HEIGHT));
  }

  private get scrollRange(): number {
    return Math.max(0, this.scroller.scrollHeight - this.scroller.clientHeight);
  }

  /** The row at the top, with a fraction, when the list is scrolled to its end. */
  private get lastTop(): number {
    return Math.max(0, this.count - this.scroller.clientHeight / ROW_HEIGHT);
  }

  private get top(): number {
    return this.scrollRange === 0 ? 0 : (this.scroller.scrollTop / this.scrollRange) * this.lastTop;
  }

  private scrollTo(index: number): void {
    if (index >= this.top && index + 1 <= this.top + this.rowsInSight) return;
    this.scroller.scrollTop = ((index - (this.rowsInSight - 1) / 2) / Math.max(this.lastTop, 1)) * this.scrollRange;
  }

  private restart(recording: Recording): void {
    this.recording = recording;
    this.moments = [];
    this.scanned = 0;
    for (const seen of Object.values(this.seen)) seen.clear();
  }

  private filter(filter: Filter, value: string): void {
    if (value === "") this.wanted.delete(filter);
    else this.wanted.set(filter, Number(value));
    this.recording = undefined;
    this.context.refresh();
  }

  private scan(recording: Recording): void {
    const columns = this.options.filters.map((name) => ({
      values: recording[name],
      seen: this.seen[name],
      wanted: this.wanted.get(name),
      last: -1,
    }));
    for (; this.scanned < recording.count; this.scanned++) {
      if (!this.options.includes(recording, this.scanned)) continue;
      let listed = true;
      for (const column of columns) {
        const value = column.values[this.scanned];
        if (value !== column.last) column.seen.add((column.last = value));
        listed &&= column.wanted === undefined || column.wanted === value;
      }
      if (listed) this.moments.push(this.scanned);
    }
  }

  private showFilters({ run }: Recording): void {
    const names = {
      file: (file: number) => this.fileNames.get(file) ?? "",
      locale: (locale: number) => localeName(run, locale),
      task: (task: number) => `Task ${task}`,
    };
    for (const [filter, choice] of this.choices) {
      const wanted = this.wanted.get(filter);
      const values = [...new Set([...this.seen[filter], ...(wanted === undefined ? [] : [wanted])])].filter(
        (value) => filter !== "task" || value > 0,
      );
      const listed = values.sort((a, b) => a - b).slice(0, MOST_CHOICES);
      const all = `All ${filter === "locale" ? localeWord(run) : filter}s`;
      choice.show(
        [["", all], ...listed.map((value) => [String(value), names[filter](value)] as const)],
        String(wanted ?? ""),
      );
    }
  }

  private drawRows(): void {
    const { recording, top } = this;
    if (!recording) return;
    const first = Math.floor(top);
    const shown = this.moments.slice(first, first + this.rowsInSight + 2);
    this.window.style.transform = `translateY(${this.scroller.scrollTop - (top - first) * ROW_HEIGHT}px)`;
    fill(this.window, ...shown.map((moment, index) => this.row(recording, moment, first + index)));
    const active = this.window.querySelector('[aria-selected="true"]');
    this.scroller.setAttribute("aria-activedescendant", active?.id ?? "");
  }

  private row(recording: Recording, moment: number, index: number): HTMLElement {
    const site = recording.siteAt(moment);
    const task = recording.task[moment];
    const chosen = moment === this.chosen;
    const named =
      recording.isFileOperation(moment) &&
      recording.kind(moment) !== "rename" &&
      (recording.fileNames.size > 1 || !this.choices.has("file"));
    const row = element(
      "div",
      {
        id: `${this.options.title}-${moment}`,
        class: moment > this.dimAfter ? "row later" : "row",
        role: "option",
        "aria-selected": String(chosen),
        "aria-posinset": String(index + 1),
        "aria-setsize": String(this.count),
        title: site?.text.trim(),
      },
      span("row-locale", task > 0 && localeChip(recording, recording.locale[moment])),
      span("row-task faint", task > 0 && `task ${task}`),
      span(
        `grow ${recording.kind(moment)}`,
        actionText(recording, moment),
        named && span("faint", ` · ${recording.fileNameAt(moment)}`),
      ),
      chosen && goBackButton(this.context, moment),
      span("faint", site && siteName(site)),
    );
    // A live run replaces the rows between a press and its release, which a click would not survive.
    row.addEventListener(
      "pointerdown",
      ({ target }) => target instanceof HTMLButtonElement || this.options.onChoose(moment),
    );
    return row;
  }
}
