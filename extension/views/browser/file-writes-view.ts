import type { RecordedFinding } from "../../../runtime/recording/format";
import { byteStory } from "../model/byte-story";
import { type FilePicture, FilePictures, type Layer } from "../model/file-picture";
import type { Recording } from "../model/recording";
import { counted, localeName, momentText, numberText } from "../model/wording";
import type { Context, View } from "./context";
import { button, Choice, clamp, element, fill, onKeys, signButton, span } from "./dom";
import { FileMap, layerName, type MapScene } from "./file-map";
import { HexPane } from "./hex-pane";
import { MomentList } from "./moment-list";
import { findingRows, goBackButton, legendItem, momentCard } from "./moment-parts";
import { localeClass } from "./paint";

const MOST_LEGEND_LOCALES = 16;
/** "Next damage" zooms until the damage takes up this part of the map. */
const DAMAGE_SHARE = 1 / 5;

function isOperation(recording: Recording, moment: number): boolean {
  return recording.isFileOperation(moment) && recording.kind(moment) !== "overlap" && recording.kind(moment) !== "wipe";
}

/** The count of moments through this one and the detectors' verdicts on it. */
function countThrough(recording: Recording, moment: number): number {
  let count = moment + 1;
  while (count < recording.count && ["overlap", "wipe", "finding"].includes(recording.kind(count))) count++;
  return count;
}

function damageIn({ lost, overlaps }: FilePicture): [number, number][] {
  const ranges: [number, number][] = [];
  for (const marks of [lost, overlaps]) {
    marks.each(0, Infinity, (start, end) => {
      const last = ranges.at(-1);
      if (last?.[1] === start) last[1] = end;
      else ranges.push([start, end]);
    });
  }
  return ranges.sort(([a], [b]) => a - b);
}

function interestOf({ lost, overlaps, writers, state }: FilePicture): number {
  return (lost.isEmpty && overlaps.isEmpty ? 0 : 4) + (writers.size > 0 ? 2 : 0) + (state === "present" ? 1 : 0);
}

/** Who wrote which bytes of each file, after any operation of the run. */
export class FileWritesView implements View {
  readonly element = element("div", { class: "view file-writes" });
  private readonly header = element("div", { class: "bar" });
  private readonly facts = span("grow facts");
  private readonly badge = span("badge", "NFS model");
  private readonly findings = element("div", { class: "findings" });
  private readonly legend = element("div", { class: "legend" });
  private readonly byteName = element("strong");
  private readonly verdict = element("span", { role: "status" });
  private readonly toCulprit = span("");
  private readonly history = element("section");
  private readonly position = span("position");
  private readonly slider = element("input", { type: "range", min: "1", class: "grow", "aria-label": "Operation" });
  private readonly offsetBox = element("input", {
    type: "text",
    size: "11",
    placeholder: "Go to offset",
    "aria-label": "Go to offset",
  });
  private readonly empty = element("p", { class: "empty" }, "This run has not opened a file.");
  private readonly body: HTMLElement;
  private readonly nextDamage = button(
    { title: "Zoom to the next lost or overlapping bytes (N)" },
    () => this.showNextDamage(),
    "Next damage",
  );
  private readonly toEnd = signButton("⇥", "After the last operation", () => this.choose(undefined));
  private readonly fileChoice = new Choice("File", (value) => this.showFile(Number(value)));
  private readonly layerChoice = new Choice("Whose copy of the bytes", (value) => this.select(value, this.offset));
  private readonly map: FileMap;
  private readonly hex = new HexPane({
    pick: (offset) => this.pick(this.layer, offset),
    step: (bytes) => this.stepBytes(bytes),
  });
  private readonly list: MomentList;

  private recording: Recording | undefined = undefined;
  private pictures: FilePictures | undefined = undefined;
  private scene: MapScene | undefined = undefined;
  /** The largest size that each file was shown with, so that the map keeps its scale while the user looks back. */
  private readonly extents = new Map<number, number>();
  /** The picture is of the time just after it; undefined follows the run. */
  private moment: number | undefined = undefined;
  private finding: number | undefined = undefined;
  private file: number | undefined = undefined;
  private layer = "file";
  private offset: number | undefined = undefined;

  constructor(private readonly context: Context) {
    this.map = new FileMap((layer, offset) => this.pick(layer, offset), context.refresh);
    this.list = new MomentList(context, {
      title: "Operations",
      includes: isOperation,
      filters: ["file", "locale", "task"],
      onChoose: (moment) => this.choose(moment),
    });
    const { canvas } = this.map;
    const steps = [
      signButton("‹", "Previous operation", () => this.list.step(-1)),
      signButton("›", "Next operation", () => this.list.step(1)),
    ];
    fill(this.header, this.fileChoice.element, this.facts, this.badge);
    const picture = element(
      "section",
      { class: "picture" },
      element("div", { class: "bar" }, this.position, this.slider, ...steps, this.toEnd),
      canvas.element,
      element("div", { class: "bar" }, this.legend, this.nextDamage, span("group", ...canvas.buttons)),
      element("p", { class: "summary" }, this.byteName, this.verdict, " ", this.toCulprit),
    );
    const bytes = element(
      "section",
      {},
      element("div", { class: "bar" }, element("h2", {}, "Bytes"), this.layerChoice.element, this.offsetBox),
      this.hex.element,
    );
    this.body = element(
      "div",
      { class: "stack" },
      this.header,
      this.findings,
      picture,
      element("div", { class: "pair" }, bytes, this.history),
      this.list.element,
    );
    fill(this.element, this.empty, this.body);
    this.listen();
  }

  render(recording: Recording): void {
    if (recording !== this.recording) this.restart(recording);
    const count = this.moment === undefined ? recording.count : countThrough(recording, this.moment);
    const files = this.pictures?.after(count) ?? new Map<number, FilePicture>();
    const file = files.get(this.file ?? -1) ?? [...files.values()].sort((a, b) => interestOf(b) - interestOf(a)).at(0);
    this.empty.hidden = file !== undefined;
    this.body.hidden = file === undefined;
    if (!file) return;

    const names = new Map(Array.from(recording.fileNames, ([id, name]) => [id, files.get(id)?.name ?? name]));
    const layers = file.layers();
    const layer = layers.find(({ id }) => id === this.layer) ?? layers[0];
    const extent = Math.max(this.extents.get(file.id) ?? 0, file.lost.end, ...layers.map(({ size }) => size));
    this.extents.set(file.id, extent);
    const scene = (this.scene = {
      recording,
      file,
      layers,
      extent,
      selected: { layer: layer.id, offset: this.offset },
    });

    this.fileChoice.show(
      Array.from(files.values(), ({ id, name, state }) => [
        String(id),
        state === "present" ? name : `${name} (${state})`,
      ]),
      String(file.id),
    );
    this.layerChoice.show(
      layers.map((each) => [each.id, layerName(scene, each)]),
      layer.id,
    );
    const findings = recording.findings.filter(({ kind }) => kind.startsWith("file-"));
    fill(this.findings, ...findingRows(findings, this.finding, (finding) => this.showFinding(finding)));
    this.renderFacts(scene);
    this.renderLegend(scene);
    this.renderStory(scene, layer, count);
    this.map.draw(scene);
    this.hex.render(recording, file, layer, extent, this.offset);
    this.list.render(recording, this.moment, true, names);
    this.renderPosition();
  }

  private listen(): void {
    const { canvas } = this.map;
    const stride = (): number => Math.max(1, Math.round(canvas.span / 100));
    const shared = {
      n: () => this.showNextDamage(),
      Home: () => this.stepBytes(-Infinity),
      End: () => this.stepBytes(Infinity),
      Enter: () => this.revealCulprit(),
      "Shift+Enter": () => {
        const culprit = this.culprit();
        if (culprit !== undefined) this.context.goTo(culprit);
      },
    };
    onKeys(this.hex.element, shared);
    onKeys(canvas.element, {
      ...shared,
      ArrowLeft: () => this.stepBytes(-stride()),
      ArrowRight: () => this.stepBytes(stride()),
      ArrowUp: () => this.stepLayers(-1),
      ArrowDown: () => this.stepLayers(1),
    });
    this.slider.addEventListener("input", () => this.list.chooseIndex(this.slider.valueAsNumber - 1));
    this.offsetBox.addEventListener("change", () => {
      const offset = Number(this.offsetBox.value.replace(/[,_\s]/g, ""));
      const valid = Number.isSafeInteger(offset) && offset >= 0;
      this.offsetBox.setAttribute("aria-invalid", String(!valid));
      if (valid) this.select(this.layer, offset);
    });
  }

  /** A replay keeps the user's place in the file, and shows the debugger's present. */
  private restart(recording: Recording): void {
    if (JSON.stringify(recording.run) !== JSON.stringify(this.recording?.run)) {
      this.file = this.offset = undefined;
      this.extents.clear();
      this.map.canvas.show(0, Infinity);
    }
    this.recording = recording;
    this.pictures = new FilePictures(recording);
    this.moment = this.finding = undefined;
  }

  private renderFacts({ recording, file, layers }: MapScene): void {
    let buffered = 0;
    layers[layers.length - 1].origins.each(0, Infinity, (start, end) => (buffered += end - start));
    let holes = 0;
    file.eachHole(0, Infinity, (start, end) => (holes += end - start));
    const fact = (count: number, text: string, className: string = ""): HTMLElement | false =>
      count > 0 && span(`fact ${className}`, `${numberText(count)} ${text}`);
    fill(
      this.facts,
      span("fact", counted(file.size, "byte"), file.hasCaches && " on the server"),
      fact(file.lost.count(), "lost", "lost"),
      fact(file.overlaps.count(), "overlapping", "overlap"),
      fact(holes, "in holes"),
      fact(file.unsent(), "in caches"),
      fact(buffered, "in channels"),
      recording.cutOff.files !== undefined && span("fact overlap", "later operations were not recorded"),
    );
    this.facts.title = Array.from(this.facts.children, ({ textContent }) => textContent).join(", ");
    this.badge.hidden = !file.hasCaches;
    this.badge.title = `Each locale caches pages of ${counted(recording.run.pageSize, "byte")}. Nothing is written to your disk.`;
    this.nextDamage.disabled = file.lost.isEmpty && file.overlaps.isEmpty;
  }

  private renderLegend({ recording, file }: MapScene): void {
    const locales = [...file.writers].sort((a, b) => a - b).slice(0, MOST_LEGEND_LOCALES);
    fill(
      this.legend,
      ...locales.map((locale) => legendItem(localeClass(locale), localeName(recording.run, locale))),
      file.hadContents && legendItem("old", "there before"),
      legendItem("lost", "lost", "✕"),
      legendItem("overlap", "overlap", "◆"),
      legendItem("hole", "hole", "○"),
      file.hasCaches && legendItem("dirty", "dirty page"),
      file.hasCaches && legendItem("clean", "clean page"),
    );
  }

  private renderPosition(): void {
    const { list, slider, recording, moment } = this;
    const through = list.countThrough(moment ?? Infinity);
    slider.max = String(list.count);
    slider.valueAsNumber = through;
    slider.setAttribute(
      "aria-valuetext",
      recording && moment !== undefined ? momentText(recording, moment) : "The last operation",
    );
    this.position.textContent = `After operation ${numberText(through)} of ${numberText(list.count)}`;
    this.toEnd.disabled = moment === undefined;
  }

  private renderStory({ recording, file }: MapScene, layer: Layer, count: number): void {
    const { offset, moment, context } = this;
    const chosen = moment === undefined ? [] : [moment];
    const { summary, culprit, history } =
      offset === undefined
        ? { summary: "Click a byte to see who wrote it.", culprit: undefined, history: [] }
        : byteStory(recording, count, file, layer, offset);
    const page = (byte: number): string => numberText(Math.floor(byte / recording.run.pageSize));
    this.byteName.textContent = offset === undefined ? "" : `Byte ${numberText(offset)}, page ${page(offset)}: `;
    if (this.verdict.textContent !== summary) this.verdict.textContent = summary;
    fill(this.toCulprit, culprit !== undefined && goBackButton(context, culprit));
    const cards = [...new Set([...history, ...chosen])].map((each) =>
      momentCard(context, recording, each, each === (culprit ?? moment)),
    );
    this.history.hidden = cards.length === 0;
    fill(
      this.history,
      element("div", { class: "bar" }, element("h2", {}, "History")),
      element("ol", { class: "cards" }, ...cards),
    );
  }

  private select(layer: string, offset: number | undefined): void {
    this.layer = layer;
    this.offset = offset === undefined ? undefined : clamp(offset, 0, Math.max(0, (this.scene?.extent ?? 0) - 1));
    this.file = this.scene?.file.id;
    if (this.offset !== undefined) this.map.canvas.bringIntoView(this.offset);
    this.context.refresh();
  }

  private pick(layer: string, offset: number): void {
    this.select(layer, offset);
    this.revealCulprit();
  }

  private stepBytes(bytes: number): void {
    this.select(this.layer, (this.offset ?? 0) + bytes);
  }

  private stepLayers(by: number): void {
    const layers = this.scene?.layers ?? [];
    const next = layers[layers.findIndex(({ id }) => id === this.layer) + by];
    if (next) this.select(next.id, this.offset ?? 0);
  }

  private culprit(): number | undefined {
    const { scene, offset } = this;
    const layer = scene?.layers.find(({ id }) => id === this.layer);
    return scene && layer && offset !== undefined
      ? byteStory(scene.recording, 0, scene.file, layer, offset).culprit
      : undefined;
  }

  private revealCulprit(): void {
    const culprit = this.culprit();
    if (culprit !== undefined) this.context.reveal(this.recording?.siteAt(culprit));
  }

  private showNextDamage(): void {
    const ranges = this.scene ? damageIn(this.scene.file) : [];
    const next = ranges.find(([start]) => start > (this.offset ?? -1)) ?? ranges.at(0);
    if (!next) return;
    const [start, end] = next;
    const span = (end - start) / DAMAGE_SHARE;
    this.map.canvas.show((start + end - span) / 2, span);
    this.pick("file", start);
  }

  private showFile(file: number): void {
    if (file !== this.scene?.file.id) {
      this.offset = undefined;
      this.map.canvas.show(0, Infinity);
    }
    this.file = file;
    this.context.refresh();
  }

  private showFinding(finding: RecordedFinding): void {
    const { recording } = this;
    if (!recording) return;
    if (this.finding === finding.moment) return this.choose(undefined);
    let moment = finding.moment;
    while (moment > 0 && !isOperation(recording, moment)) moment--;
    this.choose(moment);
    this.finding = finding.moment;
    this.context.reveal(recording.siteAt(finding.moment));
  }

  private choose(moment: number | undefined): void {
    const { recording } = this;
    this.moment = moment;
    this.finding = undefined;
    this.context.refresh();
    if (moment === undefined || !recording) return;
    this.showFile(recording.file[moment]);
    this.context.reveal(recording.siteAt(moment));
    const kind = recording.kind(moment);
    if (kind === "sync" || kind === "rename") return this.selectBuffered(recording, moment);
    if (!["write", "flush", "send", "load", "read", "abandon"].includes(kind)) return;
    const inCache = recording.cache[moment] > 0 && kind !== "send";
    this.layer = kind === "write" ? "channels" : inCache ? String(recording.cache[moment] - 1) : "file";
    // A byte that the user is following stays selected through the operations that touch it.
    const { offset = -1 } = this;
    if (offset < recording.offset[moment] || offset >= recording.endOf(moment)) this.offset = recording.offset[moment];
    this.map.canvas.bringIntoView(this.offset ?? 0);
  }

  /** What matters of a sync or a rename is the bytes that its task has not flushed. */
  private selectBuffered(recording: Recording, moment: number): void {
    const channels = this.pictures
      ?.after(moment + 1)
      .get(recording.file[moment])
      ?.layers()
      .at(-1);
    let first: number | undefined;
    channels?.origins.each(0, Infinity, (start, _end, write) => {
      if (recording.task[write] === recording.task[moment]) first ??= start;
    });
    if (first === undefined) return;
    this.layer = "channels";
    this.offset = first;
    this.map.canvas.bringIntoView(first);
  }
}
