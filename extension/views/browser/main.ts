// The page's entry point. In the editor the recording arrives in messages; a standalone page has it inside.
import type { Site, Update } from "../../../runtime/recording/format";
import type { FromView, ToView } from "../messages";
import { fromBase64, type Received, Recording } from "../model/recording";
import type { Context, View } from "./context";
import { button, element, fill } from "./dom";
import { FileWritesView } from "./file-writes-view";
import { TimelineView } from "./timeline-view";
import "./views.css";

interface Editor {
  postMessage(message: FromView): void;
}

declare const acquireVsCodeApi: (() => Editor) | undefined;

class Page implements Context {
  canGoTo = false;
  private recording: Recording | undefined = undefined;
  private view: View | undefined = undefined;
  private pending = false;
  private readonly main = element(
    "main",
    {},
    element("p", { class: "empty" }, "Start a Chapel or X10 program with F5, and its run shows here."),
  );

  constructor(private readonly editor: Editor | undefined) {
    document.body.append(this.main);
    new ResizeObserver(this.refresh).observe(document.body);
    // The canvases have to be painted again in a new theme's colours.
    new MutationObserver(this.refresh).observe(document.documentElement, { attributeFilter: ["style"] });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", this.refresh);
  }

  readonly refresh = (): void => {
    if (!this.pending) requestAnimationFrame(() => this.render());
    this.pending = true;
  };

  reveal(site: Site | undefined): void {
    if (site) this.editor?.postMessage({ kind: "reveal", site });
  }

  goTo(moment: number): void {
    if (this.canGoTo) this.editor?.postMessage({ kind: "goTo", moment });
  }

  show(view: View): void {
    this.view = view;
    this.refresh();
  }

  receive(message: ToView): void {
    if (message.kind === "update") return this.add(message.update);
    this.canGoTo = message.canGoTo;
    this.refresh();
  }

  add(update: Received): void {
    this.recording = Recording.after(this.recording, update);
    if (!update.more) this.refresh();
  }

  private render(): void {
    this.pending = false;
    const { view, recording, main } = this;
    if (!view || !recording) return;
    if (view.element.parentElement !== main) fill(main, view.element);
    view.render(recording);
  }
}

function startInEditor(editor: Editor): void {
  const page = new Page(editor);
  page.show(document.body.dataset.view === "timeline" ? new TimelineView(page) : new FileWritesView(page));
  addEventListener("message", ({ data }: MessageEvent<ToView>) => page.receive(data));
  editor.postMessage({ kind: "ready" });
}

async function inflated(base64: string): Promise<Uint8Array> {
  const stream = new DecompressionStream("deflate");
  const writer = stream.writable.getWriter();
  const [whole] = await Promise.all([
    new Response(stream.readable).arrayBuffer(),
    writer.write(fromBase64(base64)),
    writer.close(),
  ]);
  return new Uint8Array(whole);
}

async function startAlone(): Promise<void> {
  const nav = element("nav", { "aria-label": "Views" });
  document.body.append(nav);
  const page = new Page(undefined);
  let hasFiles = false;
  for (const block of document.querySelectorAll('script[type="application/json"]')) {
    const update: Update = JSON.parse(block.textContent);
    block.remove();
    if (update.run) document.title = `${update.run.program} · Homeplace`;
    hasFiles ||= update.files.length > 0;
    page.add({ ...update, entries: await inflated(update.entries), bytes: await inflated(update.bytes) });
  }
  const views = [
    ["File Writes", new FileWritesView(page)],
    ["Timeline", new TimelineView(page)],
  ] as const;
  const choose = (chosen: View): void => {
    const tabs = views.map(([name, view]) =>
      button({ "aria-current": String(view === chosen), "data-key": name }, () => choose(view), name),
    );
    fill(nav, ...tabs, element("span", { class: "faint" }, document.title));
    page.show(chosen);
  };
  choose(views[hasFiles ? 0 : 1][1]);
}

if (typeof acquireVsCodeApi === "function") startInEditor(acquireVsCodeApi());
else void startAlone();
