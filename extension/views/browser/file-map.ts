import type { RangeMap } from "../../../runtime/files/range-map";
import type { FilePicture, Layer } from "../model/file-picture";
import type { Recording } from "../model/recording";
import { localeName, localeTag, numberText } from "../model/wording";
import { byteFacts } from "../model/byte-story";
import { hexText } from "./hex-pane";
import { LOCALE_COLOURS, type Paint } from "./paint";
import { AXIS_HEIGHT, ZoomCanvas } from "./zoom-canvas";

const GUTTER = 92;
const MARKS_HEIGHT = 18;
const FILE_HEIGHT = 42;
const LAYER_HEIGHT = 20;
const GAP = 5;
const MOST_CACHES = 8;
/** How near to damage a click must be, in pixels, to mean it: a few lost bytes are far thinner than a pointer. */
const SNAP = 7;
const LEAST_PAGE_WIDTH = 5;
const HEX_WIDTH = 18;
/** The slot after the locales' colours, for what the file held before the run. */
const OLD = LOCALE_COLOURS;
const SLOTS = LOCALE_COLOURS + 1;
const NOBODY = -1;
const SEVERAL = -2;

interface Track {
  readonly layer: Layer;
  readonly y: number;
  readonly height: number;
}

export interface MapScene {
  readonly recording: Recording;
  readonly file: FilePicture;
  readonly layers: readonly Layer[];
  /** How many bytes the axis covers. */
  readonly extent: number;
  readonly selected: { readonly layer: string; readonly offset: number | undefined };
}

export function layerName({ recording, file }: Pick<MapScene, "recording" | "file">, { id }: Layer): string {
  if (id === "file") return file.hasCaches ? "On the server" : "In the file";
  return id === "channels" ? "In channels" : `${localeName(recording.run, Number(id))} reads`;
}

/** With many locales, those that would just read the server's bytes are left out. */
function layersShown({ layers, selected }: MapScene): Layer[] {
  const caches = layers.slice(1, -1);
  const wanted = caches.length > MOST_CACHES ? caches.filter(({ pages }) => pages).slice(0, MOST_CACHES) : caches;
  return layers.filter((layer) => ["file", "channels", selected.layer].includes(layer.id) || wanted.includes(layer));
}

/** A file's bytes from left to right, with a track for each place that they can be in. */
export class FileMap {
  readonly canvas: ZoomCanvas;
  private scene: MapScene | undefined = undefined;
  private tracks: Track[] = [];

  constructor(onPick: (layer: string, offset: number) => void, onChange: () => void) {
    this.canvas = new ZoomCanvas({
      label:
        "Map of the file. Arrow keys choose a byte, N goes to the next damage, + and - zoom, Enter shows the source.",
      gutter: GUTTER,
      focus: () => this.scene?.selected.offset,
      onPick: (position, y) => {
        const track = this.tracks.find((track) => y < track.y + track.height + GAP / 2) ?? this.tracks[0];
        if (track) onPick(track.layer.id, track.layer.id === "file" ? this.snapped(position) : Math.floor(position));
      },
      onChange,
    });
  }

  draw(scene: MapScene): void {
    const { canvas } = this;
    this.scene = scene;
    let y = MARKS_HEIGHT;
    const shown = layersShown(scene);
    this.tracks = shown.map((layer) => {
      const track = { layer, y, height: layer.id === "file" ? FILE_HEIGHT : LAYER_HEIGHT };
      y += track.height + GAP;
      return track;
    });
    const paint = canvas.begin(scene.extent, y + AXIS_HEIGHT);
    if (!paint) return;
    for (const { layer, y, height } of this.tracks) {
      const font = layer.id === scene.selected.layer ? `bold ${paint.font}` : paint.font;
      paint.label(layerName(scene, layer), paint.text, 0, y + height / 2, "left", font);
    }
    paint.within(canvas.left, canvas.right, () => {
      for (const track of this.tracks) this.drawTrack(paint, scene, track);
      this.drawPageBoundaries(paint, scene.recording.run.pageSize, y - GAP);
    });
    this.drawMarks(paint, scene);
    this.drawSelection(paint, scene, y - GAP);
    canvas.drawAxis(paint, y - GAP, "Offset");
  }

  private snapped(position: number): number {
    const reach = SNAP / this.canvas.scale;
    const offset = Math.floor(position);
    if (!this.scene || reach < 1) return offset;
    let nearest: number | undefined;
    const consider = (start: number, end: number): void => {
      const candidate = Math.max(start, Math.min(end - 1, offset));
      if (nearest === undefined || Math.abs(candidate - offset) < Math.abs(nearest - offset)) nearest = candidate;
    };
    const { lost, overlaps } = this.scene.file;
    for (const marks of [lost, overlaps])
      marks.each(Math.floor(position - reach), Math.ceil(position + reach), consider);
    return nearest ?? offset;
  }

  /** The stretches of pixels that ranges cover, each at least `least` wide, with those that touch joined. */
  private stretches(each: RangeMap<unknown>["eachGap"], least: number): [number, number][] {
    const { canvas } = this;
    const found: [number, number][] = [];
    each(Math.floor(canvas.start), Math.ceil(canvas.end), (start, end) => {
      const spare = Math.max(0, least - (end - start) * canvas.scale) / 2;
      const left = canvas.nearX(start) - spare;
      const right = canvas.nearX(end) + spare;
      const last = found.at(-1);
      if (last && left <= last[1] + 0.5) last[1] = right;
      else found.push([left, right]);
    });
    return found;
  }

  private drawTrack(paint: Paint, scene: MapScene, track: Track): void {
    const { canvas } = this;
    const { layer, y, height } = track;
    paint.box(paint.well, canvas.left, y, canvas.width, height);
    if (layer.id !== "channels")
      paint.box(
        paint.texture("dots", paint.faint),
        canvas.left,
        y,
        Math.max(0, canvas.nearX(layer.size) - canvas.left),
        height,
      );
    const owners = this.drawOrigins(paint, scene.recording, track);
    if (layer.id === "file") this.drawDamage(paint, scene.file, track);
    if (layer.pages) this.drawCachedPages(paint, layer.pages, track);
    if (canvas.scale >= HEX_WIDTH) this.drawValues(paint, scene, track);
    this.drawOwners(paint, scene.recording, track, owners);
  }

  /** Each column of pixels is shared among the writers of its bytes. Gives each column's sole writer. */
  private drawOrigins(paint: Paint, recording: Recording, { layer, y, height }: Track): Int32Array {
    const { start, scale, left } = this.canvas;
    const width = Math.ceil(this.canvas.width);
    const shares = new Float32Array(width * SLOTS);
    const owners = new Int32Array(width).fill(NOBODY);
    layer.origins.each(Math.floor(start), Math.ceil(this.canvas.end), (from, to, origin) => {
      const owner = recording.kind(origin) === "write" ? recording.locale[origin] : SEVERAL;
      const slot = owner === SEVERAL ? OLD : owner % LOCALE_COLOURS;
      const first = Math.max(0, (from - start) * scale);
      const last = Math.min(width, (to - start) * scale);
      for (let column = Math.floor(first); column < last; column++) {
        shares[column * SLOTS + slot] += Math.min(last, column + 1) - Math.max(first, column);
        owners[column] = owners[column] === NOBODY || owners[column] === owner ? owner : SEVERAL;
      }
    });
    for (let column = 0; column < width; column++) {
      const own = shares.subarray(column * SLOTS, (column + 1) * SLOTS);
      const total = own.reduce((sum, share) => sum + share, 0);
      // Even one byte in a gigabyte shows, as half a column.
      const stretch = total < 0.5 ? 0.5 / total : 1;
      let bottom = y + height;
      own.forEach((share, slot) => {
        if (share === 0) return;
        const part = Math.min(1, share * stretch) * height;
        paint.box(slot === OLD ? paint.old : paint.locale(slot), left + column, (bottom -= part), 1, part);
      });
    }
    return owners;
  }

  private drawOwners(paint: Paint, { run }: Recording, { layer, y, height }: Track, owners: Int32Array): void {
    const withValues = this.canvas.scale >= HEX_WIDTH;
    if (withValues && layer.id !== "file") return;
    for (let first = 0, last = 0; first < owners.length; first = last) {
      while (owners[last] === owners[first]) last++;
      if (owners[first] < 0) continue;
      const name = [localeName(run, owners[first]), localeTag(run, owners[first])].find(
        (text) => paint.widthOf(text) + 4 < last - first,
      );
      if (name)
        paint.label(
          name,
          paint.ink,
          this.canvas.left + (first + last) / 2,
          y + (withValues ? 9 : height / 2),
          "center",
        );
    }
  }

  private drawValues(paint: Paint, { recording, file }: MapScene, { layer, y, height }: Track): void {
    const { canvas } = this;
    for (let offset = Math.floor(canvas.start); offset < canvas.end; offset++) {
      const facts = byteFacts(recording, file, layer, offset);
      const x = canvas.x(offset + 0.5);
      const plain = facts.lost || facts.overlap || facts.origin === undefined;
      if (plain && facts.state !== "absent") paint.box(paint.background, x - 8, y + height - 17, 16, 14);
      paint.label(hexText(facts), plain ? paint.text : paint.ink, x, y + height - 10, "center", paint.code);
    }
  }

  private drawDamage(paint: Paint, { lost, overlaps }: FilePicture, { y, height }: Track): void {
    const stripes = paint.texture("stripes", paint.ink);
    for (const [left, right] of this.stretches(overlaps.each.bind(overlaps), 3))
      paint.box(stripes, left, y, right - left, height);
    const crosses = paint.texture("crosses", paint.background);
    for (const [left, right] of this.stretches(lost.each.bind(lost), 3)) {
      paint.box(paint.lost, left, y, right - left, height);
      if (right - left > 6) paint.box(crosses, left, y, right - left, height);
    }
  }

  /** A solid bar under the dirty pages, and a dashed line under the clean ones. */
  private drawCachedPages(paint: Paint, pages: RangeMap<"clean" | "dirty">, { y, height }: Track): void {
    for (const state of ["clean", "dirty"] as const) {
      const each: RangeMap<unknown>["eachGap"] = (start, end, visit) =>
        pages.each(start, end, (from, to, found) => found === state && visit(from, to));
      for (const [left, right] of this.stretches(each, 3)) {
        const line = y + height + 1.5;
        if (state === "dirty") paint.box(paint.text, left, y + height, right - left, 3);
        else
          paint.stroke(
            paint.faint,
            [
              [left, line],
              [right, line],
            ],
            [3, 2],
          );
      }
    }
  }

  private drawPageBoundaries(paint: Paint, pageSize: number, bottom: number): void {
    const { canvas } = this;
    const width = pageSize * canvas.scale;
    if (width < LEAST_PAGE_WIDTH) return;
    for (let page = Math.ceil(canvas.start / pageSize); page * pageSize < canvas.end; page++) {
      const x = Math.round(canvas.x(page * pageSize)) + 0.5;
      const name = `page ${numberText(page)}`;
      const roomy = width > paint.widthOf(name) + 16;
      paint.stroke(
        paint.text,
        [
          [x, roomy ? 2 : MARKS_HEIGHT - 4],
          [x, roomy ? bottom : MARKS_HEIGHT],
        ],
        roomy ? [3, 3] : [],
      );
      if (roomy) paint.label(name, paint.faint, x + 4, 9);
    }
  }

  /** Signs above the file, which show at any zoom. */
  private drawMarks(paint: Paint, { file }: MapScene): void {
    const { canvas } = this;
    const kinds = [
      ["○", paint.text, file.eachHole.bind(file)],
      ["◆", paint.warning, file.overlaps.each.bind(file.overlaps)],
      ["✕", paint.lost, file.lost.each.bind(file.lost)],
    ] as const;
    for (const [sign, colour, each] of kinds) {
      for (const [left, right] of this.stretches(each, 12)) {
        const x = (Math.max(left, canvas.left - 6) + Math.min(right, canvas.right + 6)) / 2;
        paint.box(paint.background, x - 6, 2, 12, 13);
        paint.label(sign, colour, x, 9, "center", `bold ${paint.font}`);
      }
    }
  }

  private drawSelection(paint: Paint, { selected }: MapScene, bottom: number): void {
    const { canvas } = this;
    const track = this.tracks.find(({ layer }) => layer.id === selected.layer);
    if (selected.offset === undefined || !track || selected.offset + 1 < canvas.start || selected.offset > canvas.end)
      return;
    const middle = canvas.x(selected.offset + 0.5);
    const half = Math.max(3, canvas.scale / 2);
    const [left, right, top, base] = [middle - half, middle + half, track.y - 1, track.y + track.height + 1];
    paint.stroke(
      paint.text,
      [
        [left, top],
        [right, top],
        [right, base],
        [left, base],
        [left, top],
      ],
      [],
      2,
    );
    paint.shape(paint.text, [
      [middle, bottom],
      [middle - 4, bottom + 6],
      [middle + 4, bottom + 6],
    ]);
  }
}
