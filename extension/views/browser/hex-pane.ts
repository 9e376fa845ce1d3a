import { type ByteFacts, byteFacts } from "../model/byte-story";
import type { FilePicture, Layer } from "../model/file-picture";
import type { Recording } from "../model/recording";
import { isPrintable, localeName, localeTag, numberText } from "../model/wording";
import { clamp, element, fill, onKeys, span } from "./dom";
import { localeClass } from "./paint";

const ROWS = 6;
/** The width that 16 bytes to a row need. */
const WIDE = 560;

export function hexText({ value, state }: ByteFacts): string {
  return value?.toString(16).padStart(2, "0") ?? (state === "absent" ? "" : "??");
}

function characterOf({ value }: ByteFacts): string {
  if (value === undefined) return "";
  return isPrintable(value) ? String.fromCharCode(value) : value === 0x0a ? "↵" : "·";
}

export interface HexActions {
  /** By the pointer. */
  readonly pick: (offset: number) => void;
  /** By the keyboard. */
  readonly step: (bytes: number) => void;
}

/** The bytes around the selected one, in hex and as text. */
export class HexPane {
  readonly element = element("div", {
    class: "hex",
    role: "grid",
    tabindex: "0",
    "aria-label": "Bytes in hex and as text",
  });
  private columns = 16;
  private top = 0;

  constructor({ pick, step }: HexActions) {
    this.element.addEventListener("pointerdown", ({ target }) => {
      if (target instanceof HTMLElement && target.dataset.offset) pick(Number(target.dataset.offset));
    });
    onKeys(this.element, {
      ArrowLeft: () => step(-1),
      ArrowRight: () => step(1),
      ArrowUp: () => step(-this.columns),
      ArrowDown: () => step(this.columns),
      PageUp: () => step(-this.columns * ROWS),
      PageDown: () => step(this.columns * ROWS),
    });
  }

  render(recording: Recording, file: FilePicture, layer: Layer, extent: number, selected: number | undefined): void {
    const columns = (this.columns = this.element.clientWidth >= WIDE ? 16 : 8);
    const row = Math.floor((selected ?? 0) / columns);
    const rowCount = Math.max(1, Math.ceil(extent / columns));
    // One step past the edge scrolls; a jump puts the byte in the middle.
    const near = row >= this.top - 1 && row <= this.top + ROWS;
    this.top = clamp(near ? clamp(this.top, row - ROWS + 1, row) : row - ROWS / 2 + 1, 0, Math.max(0, rowCount - ROWS));
    const digits = numberText(extent).length;
    const rows = Array.from({ length: Math.min(ROWS, rowCount) }, (_, index) => {
      const start = (this.top + index) * columns;
      const bytes = Array.from({ length: columns }, (_, column) => byteFacts(recording, file, layer, start + column));
      const writers = new Set(
        bytes.flatMap(({ state, origin = 0 }) => (state === "written" ? [recording.locale[origin]] : [])),
      );
      return element(
        "div",
        { class: "hex-row", role: "row" },
        element("span", { class: "faint", role: "rowheader" }, numberText(start).padStart(digits)),
        span(
          "hex-values",
          ...bytes.map((facts, column) => this.cell(recording, facts, start + column, selected, true)),
        ),
        element(
          "span",
          { class: "hex-text", "aria-hidden": "true" },
          ...bytes.map((facts, column) => this.cell(recording, facts, start + column, selected, false)),
        ),
        span("faint grow", Array.from(writers, (locale) => localeTag(recording.run, locale)).join(" ")),
      );
    });
    fill(this.element, ...rows);
    this.element.setAttribute("aria-activedescendant", selected === undefined ? "" : `byte-${selected}`);
  }

  private cell(
    recording: Recording,
    facts: ByteFacts,
    offset: number,
    selected: number | undefined,
    inHex: boolean,
  ): HTMLElement {
    const writer = facts.state === "written" ? recording.locale[facts.origin ?? 0] : undefined;
    const marks = [facts.lost && "lost", facts.overlap && "overlap", facts.state === "hole" && !facts.lost && "hole"];
    const startsPage = inHex && offset > 0 && offset % recording.run.pageSize === 0;
    const classes = [
      "byte",
      writer === undefined ? facts.state === "old" && "old" : localeClass(writer),
      ...marks,
      facts.state === "absent" && "absent",
      startsPage && "page-start",
      offset === selected && "selected",
    ];
    const title = [`Byte ${numberText(offset)}`, writer !== undefined && localeName(recording.run, writer), ...marks]
      .filter(Boolean)
      .join(", ");
    const attributes = { class: classes.filter(Boolean).join(" "), "data-offset": String(offset), title };
    if (!inHex) return element("span", attributes, characterOf(facts));
    return element(
      "span",
      { ...attributes, id: `byte-${offset}`, role: "gridcell", "aria-selected": String(offset === selected) },
      hexText(facts),
    );
  }
}
