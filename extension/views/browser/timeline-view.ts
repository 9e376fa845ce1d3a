import { Lanes } from "../model/lanes";
import type { Recording } from "../model/recording";
import { counted, localeWord, numberText } from "../model/wording";
import type { Context, View } from "./context";
import { element, fill, onKeys, span } from "./dom";
import { LanesChart } from "./lanes-chart";
import { MomentList } from "./moment-list";
import { findingRows, legendItem, momentCard } from "./moment-parts";
import { TrafficPane } from "./traffic-pane";

/** What each task did and where, in the order of the run, and what went between the locales. */
export class TimelineView implements View {
  readonly element: HTMLElement;
  private readonly header = element("div", { class: "bar facts" });
  private readonly findings = element("div", { class: "findings" });
  private readonly gpuLegend = [legendItem("sign", "kernel", "▲"), legendItem("sign", "GPU copy", "■")];
  private readonly chosen = element("ol", { class: "cards" });
  private readonly chart: LanesChart;
  private readonly list: MomentList;
  private readonly traffic: TrafficPane;
  private recording: Recording | undefined = undefined;
  private lanes: Lanes | undefined = undefined;
  private moment: number | undefined = undefined;

  constructor(private readonly context: Context) {
    const choose = (moment: number): void => this.choose(moment);
    this.chart = new LanesChart(choose, context.refresh);
    this.list = new MomentList(context, {
      title: "Events",
      includes: () => true,
      filters: ["locale", "task"],
      onChoose: choose,
    });
    this.traffic = new TrafficPane(context);
    const { canvas } = this.chart;
    const legend = element(
      "div",
      { class: "legend" },
      legendItem("running", "running"),
      legendItem("ready", "ready"),
      legendItem("blocked", "blocked"),
      legendItem("away", "away"),
      legendItem("sign", "move", "↓"),
      legendItem("sign", "file write", "◆"),
      ...this.gpuLegend,
    );
    const picture = element(
      "section",
      { class: "picture" },
      element("div", { class: "lanes" }, canvas.element),
      element("div", { class: "bar" }, legend, span("group", ...canvas.buttons)),
      this.chosen,
    );
    this.element = element(
      "div",
      { class: "view timeline stack" },
      this.header,
      this.findings,
      picture,
      element("div", { class: "pair filling" }, this.traffic.element, this.list.element),
    );
    onKeys(canvas.element, {
      ArrowLeft: () => this.list.step(-1),
      ArrowRight: () => this.list.step(1),
      Home: () => this.list.step(-Infinity),
      End: () => this.list.step(Infinity),
      Enter: () => this.list.step(0),
      "Shift+Enter": () => this.moment !== undefined && context.goTo(this.moment),
    });
  }

  render(recording: Recording): void {
    if (recording !== this.recording || !this.lanes) {
      this.recording = recording;
      this.lanes = new Lanes(recording);
      this.moment = undefined;
    }
    const { lanes, moment } = this;
    const { run, cutOff } = recording;
    lanes.catchUp();
    fill(
      this.header,
      element("h2", {}, run.program),
      span("fact", counted(run.locales, localeWord(run))),
      span("fact", counted(lanes.labels.size, "task")),
      lanes.deaths.size > 0 && span("fact lost", `${lanes.deaths.size} dead`),
      span("fact", `seed ${run.seed}`),
      cutOff.tasks !== undefined && span("fact overlap", `tasks were recorded up to event ${numberText(cutOff.tasks)}`),
    );
    fill(this.findings, ...findingRows(recording.findings, moment, (finding) => this.choose(finding.moment)));
    const shown = moment ?? recording.count - 1;
    fill(this.chosen, shown >= 0 && momentCard(this.context, recording, shown, moment !== undefined));
    const usesGpus = recording.traffic.some((line) => line.kernels + line.copies > 0);
    for (const item of this.gpuLegend) item.hidden = !usesGpus;
    this.traffic.render(recording);
    this.chart.draw({ recording, lanes, selected: moment });
    this.list.render(recording, moment, false, recording.fileNames);
  }

  private choose(moment: number): void {
    this.moment = moment;
    this.chart.canvas.bringIntoView(moment);
    this.context.reveal(this.recording?.siteAt(moment));
    this.context.refresh();
  }
}
