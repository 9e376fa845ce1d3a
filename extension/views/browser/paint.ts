// Colours and patterns for the canvases. They come from the style sheet, and so from the editor's theme.

export const LOCALE_COLOURS = 8;

export function localeClass(locale: number): string {
  return `locale-${locale % LOCALE_COLOURS}`;
}

export type Texture = "stripes" | "crosses" | "dots";

export class Paint {
  readonly text: string;
  readonly faint: string;
  readonly line: string;
  readonly background: string;
  readonly well: string;
  readonly focus: string;
  readonly lost: string;
  readonly warning: string;
  readonly old: string;
  /** For text on a locale's colour. */
  readonly ink: string;
  readonly font: string;
  readonly code: string;
  private readonly locales: string[];

  constructor(private readonly context: CanvasRenderingContext2D) {
    const style = getComputedStyle(document.body);
    const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
    this.text = read("text");
    this.faint = read("faint");
    this.line = read("line");
    this.background = read("background");
    this.well = read("well");
    this.focus = read("focus");
    this.lost = read("lost");
    this.warning = read("warning");
    this.old = read("old");
    this.ink = read("ink");
    this.font = `11px ${style.fontFamily}`;
    this.code = `11px ${read("code-font")}`;
    this.locales = Array.from({ length: LOCALE_COLOURS }, (_, locale) => read(localeClass(locale)));
  }

  locale(locale: number): string {
    return this.locales[locale % LOCALE_COLOURS];
  }

  /** Its sides fall on the screen's pixels, or else neighbours would show seams at a scale such as 150%. */
  box(fill: string | CanvasPattern, x: number, y: number, width: number, height: number): void {
    const snapped = (position: number): number => Math.round(position * devicePixelRatio) / devicePixelRatio;
    this.context.fillStyle = fill;
    this.context.fillRect(snapped(x), y, snapped(x + width) - snapped(x), height);
  }

  /** `y` is the middle of the text. */
  label(
    text: string,
    colour: string,
    x: number,
    y: number,
    align: CanvasTextAlign = "left",
    font: string = this.font,
  ): void {
    Object.assign(this.context, { fillStyle: colour, textAlign: align, textBaseline: "middle", font });
    this.context.fillText(text, x, y);
  }

  widthOf(text: string): number {
    this.context.font = this.font;
    return this.context.measureText(text).width;
  }

  stroke(
    colour: string,
    points: readonly (readonly [number, number])[],
    dashes: number[] = [],
    width: number = 1,
  ): void {
    const { context } = this;
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.setLineDash(dashes);
    this.trace(points);
    context.stroke();
  }

  shape(colour: string, points: readonly (readonly [number, number])[]): void {
    this.context.fillStyle = colour;
    this.trace(points);
    this.context.fill();
  }

  /** A pattern says what a colour would, for those who cannot tell the colours apart. */
  texture(texture: Texture, colour: string): CanvasPattern | string {
    const tile = new OffscreenCanvas(6, 6);
    const pen = tile.getContext("2d");
    if (!pen) return colour;
    pen.fillStyle = colour;
    if (texture === "dots") pen.fillRect(2, 2, 1, 1);
    for (let at = 0; at < 6 && texture !== "dots"; at++) {
      pen.fillRect(at, 5 - at, 1, 1);
      if (texture === "crosses") pen.fillRect(at, at, 1, 1);
      else pen.fillRect((at + 1) % 6, 5 - at, 1, 1);
    }
    return this.context.createPattern(tile, "repeat") ?? colour;
  }

  /** Draws only between two x positions. */
  within(left: number, right: number, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, 0, right - left, context.canvas.height);
    context.clip();
    draw();
    context.restore();
  }

  private trace(points: readonly (readonly [number, number])[]): void {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }
}
