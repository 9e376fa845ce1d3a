import type { Kind } from "../../../runtime/recording/format";
import { firstWhere } from "../../../runtime/files/range-map";
import { type Lanes, MOST_ROWS, type Stretch } from "../model/lanes";
import type { Recording } from "../model/recording";
import { localeName } from "../model/wording";
import type { Paint } from "./paint";
import { AXIS_HEIGHT, ZoomCanvas } from "./zoom-canvas";

const GUTTER = 68;
const MARKS_HEIGHT = 16;
const ROOMY = { row: 20, bar: 14 };
const TIGHT = { row: 13, bar: 11 };
const MOST_ROOMY_ROWS = 14;
const LANE_PADDING = 4;
/** A canvas cannot be much taller. The locales that do not fit share the last lane. */
const TALLEST = 6000;
/** With more in sight than this, the lines between lanes would hide the lanes. */
const MOST_HOPS = 400;
const MOST_BOLD_HOPS = 60;
const SNAP = 6;

/** The marks on a task's bar: a diamond, a triangle and a square. */
// prettier-ignore
const OUTLINES: Partial<Record<Kind, readonly (readonly [number, number])[]>> = {
  write: [[0, -3], [3, 0.5], [0, 4], [-3, 0.5]],
  launch: [[0, -4], [4, 4], [-4, 4]],
  copy: [[-3, -2], [3, -2], [3, 4], [-3, 4]],
};

export interface LanesScene {
  readonly recording: Recording;
  readonly lanes: Lanes;
  readonly selected: number | undefined;
}

/** A lane for each locale, with the run's moments from left to right. */
export class LanesChart {
  readonly canvas: ZoomCanvas;
  private scene: LanesScene | undefined = undefined;
  /** Where each lane starts, and then where the last ends. */
  private tops: number[] = [];
  private heights = ROOMY;

  constructor(onPick: (moment: number) => void, onChange: () => void) {
    this.canvas = new ZoomCanvas({
      label: "Timeline. Left and right arrows choose an event, + and - zoom.",
      gutter: GUTTER,
      focus: () => this.scene?.selected,
      onPick: (position, y) => {
        const moment = this.momentAt(position, y);
        if (moment !== undefined) onPick(moment);
      },
      onChange,
    });
  }

  draw(scene: LanesScene): void {
    const { canvas } = this;
    const { recording, lanes } = scene;
    this.scene = scene;
    this.heights = lanes.rows.flat().length > MOST_ROOMY_ROWS ? TIGHT : ROOMY;
    this.tops = [MARKS_HEIGHT];
    let bottom = MARKS_HEIGHT;
    for (const rows of lanes.rows) {
      const isLast = bottom > TALLEST;
      bottom += (isLast ? MOST_ROWS : Math.max(1, rows.length)) * this.heights.row + 2 * LANE_PADDING;
      this.tops.push(bottom);
      if (isLast) break;
    }
    const paint = canvas.begin(recording.count, bottom + AXIS_HEIGHT);
    if (!paint) return;
    this.tops.slice(1).forEach((next, locale) => {
      const top = this.tops[locale];
      const holdsRest = next === bottom && locale < lanes.rows.length - 1;
      paint.box(paint.well, canvas.left, top + 1, canvas.width, next - top - 2);
      paint.box(paint.locale(locale), canvas.left - 5, top + 1, 3, next - top - 2);
      paint.label(holdsRest ? "The rest" : localeName(recording.run, locale), paint.text, 0, (top + next) / 2);
    });
    paint.within(canvas.left, canvas.right, () => {
      this.drawStretches(paint, scene);
      this.drawDeaths(paint, scene);
      this.drawHops(paint, scene);
      this.drawMarks(paint, scene);
      this.drawFindings(paint, scene, bottom);
      this.drawSelection(paint, scene, bottom);
    });
    canvas.drawAxis(paint, bottom, "Event");
  }

  private middleOf({ locale, row }: Pick<Stretch, "locale" | "row">): number {
    return this.tops[Math.min(locale, this.tops.length - 2)] + LANE_PADDING + (row + 0.5) * this.heights.row;
  }

  private middleAt({ recording, lanes }: LanesScene, moment: number): number {
    return this.middleOf({ locale: recording.locale[moment], row: lanes.rowOf(moment) });
  }

  /** The last event in the row under the pointer; above the lanes, the nearest finding. */
  private momentAt(position: number, y: number): number | undefined {
    const { scene } = this;
    if (!scene) return undefined;
    const { recording } = scene;
    if (y < MARKS_HEIGHT) {
      const distance = (moment: number): number => Math.abs(moment - position);
      return recording.findings.map(({ moment }) => moment).sort((a, b) => distance(a) - distance(b))[0];
    }
    const reach = this.canvas.scale < SNAP ? SNAP / 2 / this.canvas.scale : 0;
    for (let moment = Math.min(recording.count - 1, Math.floor(position + reach)); moment >= 0; moment--) {
      if (recording.task[moment] > 0 && Math.abs(this.middleAt(scene, moment) - y) <= this.heights.row / 2)
        return moment;
    }
    return undefined;
  }

  private drawStretches(paint: Paint, { recording, lanes }: LanesScene): void {
    const { canvas } = this;
    const stripes = paint.texture("stripes", paint.line);
    /** For each row and state, how far it is painted, so that a thousand stretches in one pixel cost one. */
    const reached = {
      running: new Map<number, number>(),
      ready: new Map<number, number>(),
      blocked: new Map<number, number>(),
      away: new Map<number, number>(),
    };
    for (const stretch of lanes.stretches) {
      if (stretch.start > canvas.end) break;
      if (stretch.end < canvas.start) continue;
      const y = this.middleOf(stretch);
      const left = Math.max(canvas.left, canvas.x(stretch.start));
      const right = Math.max(left + 1, canvas.nearX(Math.min(stretch.end, recording.count)));
      if (right < (reached[stretch.state].get(y) ?? 0) + 1) continue;
      reached[stretch.state].set(y, right);
      const colour = paint.locale(stretch.locale);
      const top = y - this.heights.bar / 2;
      if (stretch.state === "away")
        paint.stroke(
          paint.faint,
          [
            [left, y + 0.5],
            [right, y + 0.5],
          ],
          [1, 3],
        );
      else if (stretch.state === "ready") paint.box(colour, left, y - 1.5, right - left, 3);
      else paint.box(stretch.state === "running" ? colour : stripes, left, top, right - left, this.heights.bar);
      if (right - left > 10 && stretch.row < MOST_ROWS - 1)
        this.drawName(paint, recording, lanes, stretch, left, right - left);
    }
  }

  private drawName(
    paint: Paint,
    recording: Recording,
    lanes: Lanes,
    stretch: Stretch,
    left: number,
    width: number,
  ): void {
    const { task, state, start } = stretch;
    const y = this.middleOf(stretch);
    const names =
      state === "running"
        ? [`task ${task} · ${lanes.labels.get(task)}`, `task ${task}`, `${task}`]
        : state === "blocked"
          ? [`task ${task} waits for ${recording.textAt(start)}`, `task ${task} waits`]
          : [];
    const name = names.find((text) => paint.widthOf(text) + 4 < width);
    if (!name) return;
    paint.label(
      name,
      state === "running" ? paint.ink : paint.text,
      left + Math.min(6, (width - paint.widthOf(name)) / 2),
      y + 0.5,
    );
  }

  /** A dead locale's lane is covered from its death on, and each task that was lost is crossed out. */
  private drawDeaths(paint: Paint, scene: LanesScene): void {
    const { canvas, tops } = this;
    const { recording, lanes } = scene;
    for (const [locale, moment] of lanes.deaths) {
      const x = canvas.nearX(moment + 0.5);
      // The last lane may hold other locales too.
      if (locale < tops.length - 2 || lanes.rows.length < tops.length) {
        const [top, height] = [tops[locale] + 1, tops[locale + 1] - tops[locale] - 2];
        paint.box(paint.texture("stripes", paint.line), x, top, canvas.right - x, height);
        paint.box(paint.lost, x - 1, top, 2, height);
        if (canvas.right - x > paint.widthOf("dead") + 20)
          paint.label("dead", paint.lost, canvas.right - 6, top + height / 2, "right", `bold ${paint.font}`);
      }
      for (let loss = moment + 1; loss < recording.count && recording.kind(loss) === "loss"; loss++)
        paint.label(
          "✕",
          paint.lost,
          canvas.nearX(loss + 0.5),
          this.middleAt(scene, loss),
          "center",
          `bold ${paint.font}`,
        );
    }
  }

  private drawHops(paint: Paint, { lanes: { hops } }: LanesScene): void {
    const { canvas } = this;
    const first = firstWhere(hops.length, (index) => hops[index].moment >= canvas.start);
    const last = firstWhere(hops.length, (index) => hops[index].moment > canvas.end);
    if (last - first > MOST_HOPS)
      return paint.label("Zoom in to see starts and moves", paint.faint, canvas.right, 7, "right");
    const ink = last - first > MOST_BOLD_HOPS ? paint.line : paint.text;
    for (const { moment, kind, from, to } of hops.slice(first, last)) {
      const x = Math.round(canvas.x(moment)) + 0.5;
      const start = this.middleOf(from);
      const way = Math.sign(this.middleOf(to) - start);
      const tip = this.middleOf(to) - (kind === "spawn" ? 0 : (way * this.heights.bar) / 2);
      paint.stroke(
        kind === "spawn" && ink === paint.text ? paint.faint : ink,
        [
          [x, start + (way * this.heights.bar) / 2],
          [x, tip],
        ],
        kind === "spawn" ? [2, 2] : [],
      );
      if (kind !== "spawn")
        paint.shape(paint.text, [
          [x, tip],
          [x - 3.5, tip - way * 6],
          [x + 3.5, tip - way * 6],
        ]);
    }
  }

  private drawMarks(paint: Paint, scene: LanesScene): void {
    const { canvas } = this;
    const { recording } = scene;
    const reached = new Map<number, number>();
    for (let moment = Math.floor(canvas.start); moment < Math.min(canvas.end, recording.count); moment++) {
      const outline = OUTLINES[recording.kind(moment)];
      if (!outline) continue;
      const x = canvas.x(moment + 0.5);
      const y = this.middleAt(scene, moment) + this.heights.bar / 2;
      if (x < (reached.get(y) ?? 0) + 4) continue;
      reached.set(y, x);
      paint.shape(
        paint.text,
        outline.map(([right, down]) => [x + right, y + down]),
      );
    }
  }

  private drawFindings(paint: Paint, { recording }: LanesScene, bottom: number): void {
    for (const { moment } of recording.findings) {
      const x = Math.round(this.canvas.x(moment + 0.5)) + 0.5;
      paint.stroke(
        paint.lost,
        [
          [x, MARKS_HEIGHT],
          [x, bottom],
        ],
        [4, 3],
      );
      paint.label("⚠", paint.lost, Math.min(x, this.canvas.right - 6), 8, "center", `bold ${paint.font}`);
    }
  }

  private drawSelection(paint: Paint, scene: LanesScene, bottom: number): void {
    const { selected, recording } = scene;
    if (selected === undefined) return;
    const x = this.canvas.x(selected + 0.5);
    paint.box(paint.focus, x - 1, MARKS_HEIGHT, 2, bottom - MARKS_HEIGHT);
    if (recording.task[selected] === 0) return;
    const y = this.middleAt(scene, selected);
    paint.stroke(
      paint.text,
      [
        [x - 4, y - 9],
        [x + 4, y - 9],
        [x + 4, y + 9],
        [x - 4, y + 9],
        [x - 4, y - 9],
      ],
      [],
      2,
    );
  }
}
