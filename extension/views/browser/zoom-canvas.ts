import { numberText } from "../model/wording";
import { clamp, element, onKeys, signButton } from "./dom";
import { Paint } from "./paint";

const RIGHT_MARGIN = 6;
const ZOOM_STEP = 4;
const LEAST_SPAN = 16;
const DRAG_THRESHOLD = 4;
const TICK_SPACING = 90;
export const AXIS_HEIGHT = 26;

export interface ZoomCanvasOptions {
  readonly label: string;
  /** The room for names on the left. */
  readonly gutter: number;
  /** What the buttons and keys zoom in on. */
  readonly focus: () => number | undefined;
  readonly onPick: (position: number, y: number) => void;
  readonly onChange: () => void;
}

/** A canvas whose horizontal axis counts bytes or moments, and can be zoomed and dragged. */
export class ZoomCanvas {
  readonly element: HTMLCanvasElement;
  readonly buttons: readonly HTMLButtonElement[];
  readonly left: number;
  start = 0;
  span = 1;
  /** Of the part that the axis covers, in CSS pixels. */
  width = 1;
  private total = 1;
  private fitted = true;

  constructor(private readonly options: ZoomCanvasOptions) {
    this.left = options.gutter;
    this.element = element("canvas", { tabindex: "0", role: "application", "aria-label": options.label });
    const zoomIn = (): void => this.zoom(1 / ZOOM_STEP);
    const zoomOut = (): void => this.zoom(ZOOM_STEP);
    const fit = (): void => this.show(0, Infinity);
    this.buttons = [
      signButton("+", "Zoom in (+)", zoomIn),
      signButton("−", "Zoom out (-)", zoomOut),
      signButton("↔", "Show all (0)", fit),
    ];
    onKeys(this.element, { "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": fit });
    this.element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.element.addEventListener("pointerdown", (event) => this.drag(event));
    this.element.addEventListener("dblclick", zoomIn);
  }

  get end(): number {
    return this.start + this.span;
  }

  get right(): number {
    return this.left + this.width;
  }

  /** Pixels for one unit. */
  get scale(): number {
    return this.width / this.span;
  }

  x(position: number): number {
    return this.left + (position - this.start) * this.scale;
  }

  /** Like `x`, but never far outside the canvas, where drawing loses its precision. */
  nearX(position: number): number {
    return clamp(this.x(position), this.left - 8, this.right + 8);
  }

  show(start: number, span: number): void {
    this.fitted = span >= this.total;
    this.span = clamp(span, Math.min(LEAST_SPAN, this.total), this.total);
    this.start = clamp(start, 0, this.total - this.span);
    this.options.onChange();
  }

  bringIntoView(position: number): void {
    if (position < this.start || position + 1 > this.end) this.show(position - this.span / 2, this.span);
  }

  /** Clears the canvas for a picture of `total` units. */
  begin(total: number, height: number): Paint | undefined {
    const canvas = this.element;
    this.total = Math.max(total, 1);
    this.span = this.fitted ? this.total : Math.min(this.span, this.total);
    this.start = clamp(this.start, 0, this.total - this.span);
    canvas.style.height = `${height}px`;
    this.width = Math.max(1, canvas.clientWidth - this.left - RIGHT_MARGIN);
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const context = canvas.getContext("2d");
    context?.scale(devicePixelRatio, devicePixelRatio);
    return context ? new Paint(context) : undefined;
  }

  /** Draws round positions and, when zoomed in, which part of the whole is shown. */
  drawAxis(paint: Paint, y: number, name: string): void {
    const least = Math.max(1, TICK_SPACING / this.scale);
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * ([1, 2, 5].find((factor) => power * factor >= least) ?? 10);
    paint.label(name, paint.faint, 0, y + 11);
    for (let tick = Math.ceil(this.start / step) * step; tick <= this.end; tick += step) {
      const x = Math.round(this.x(tick));
      const text = numberText(tick);
      paint.box(paint.faint, x, y, 1, 4);
      if (x + paint.widthOf(text) <= this.right + RIGHT_MARGIN) paint.label(text, paint.faint, x, y + 11);
    }
    if (this.fitted) return;
    const width = Math.max(4, (this.span / this.total) * this.width);
    paint.box(paint.line, this.left, y + 21, this.width, 1);
    paint.box(
      paint.focus,
      Math.min(this.left + (this.start / this.total) * this.width, this.right - width),
      y + 19,
      width,
      5,
    );
  }

  private positionAt(x: number): number {
    return this.start + clamp(x - this.left, 0, this.width - 0.01) / this.scale;
  }

  private zoom(factor: number, around: number | undefined = this.options.focus()): void {
    const anchor =
      around !== undefined && around >= this.start && around <= this.end ? around : this.start + this.span / 2;
    const span = Math.max(LEAST_SPAN, this.span * factor);
    this.show(anchor - ((anchor - this.start) * span) / this.span, span);
  }

  /** A plain wheel scrolls the page, unless the canvas has the focus. */
  private wheel(event: WheelEvent): void {
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (!sideways && !event.ctrlKey && document.activeElement !== this.element) return;
    event.preventDefault();
    if (sideways) this.show(this.start + event.deltaX / this.scale, this.span);
    else this.zoom(2 ** (event.deltaY / 120), this.positionAt(event.offsetX));
  }

  private drag(down: PointerEvent): void {
    if (down.button !== 0) return;
    const { element: canvas, start } = this;
    const listening = new AbortController();
    const { signal } = listening;
    let dragged = false;
    const move = ({ clientX }: PointerEvent): void => {
      dragged ||= Math.abs(clientX - down.clientX) > DRAG_THRESHOLD;
      if (dragged) this.show(start - (clientX - down.clientX) / this.scale, this.span);
    };
    const release = ({ offsetX, offsetY }: PointerEvent): void => {
      if (!dragged) this.options.onPick(this.positionAt(offsetX), offsetY);
    };
    canvas.setPointerCapture(down.pointerId);
    canvas.addEventListener("pointermove", move, { signal });
    canvas.addEventListener("pointerup", release, { signal });
    canvas.addEventListener("lostpointercapture", () => listening.abort(), { signal });
  }
}
