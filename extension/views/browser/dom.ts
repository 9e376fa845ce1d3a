// Builds elements. Strings always become text nodes, so nothing from a run is ever parsed as markup.

export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | undefined>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function span(className: string, ...children: Child[]): HTMLSpanElement {
  return element("span", { class: className }, ...children);
}

/** Replaces the children. The keyboard's focus stays on the control with the same `data-key`. */
export function fill(parent: Element, ...children: Child[]): void {
  const focused = document.activeElement;
  const key = focused instanceof HTMLElement && parent.contains(focused) ? focused.dataset.key : undefined;
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  if (key !== undefined) parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`)?.focus();
}

export function button(
  attributes: Readonly<Record<string, string>>,
  onClick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/** A button whose face is a sign. */
export function signButton(sign: string, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: "sign", title: label, "aria-label": label }, onClick, sign);
}

export type KeyActions = Readonly<Record<string, (() => void) | undefined>>;

/** A key's name may start with `Shift+`. */
export function onKeys(target: HTMLElement, actions: KeyActions): void {
  target.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target !== target) return;
    const action = (event.shiftKey ? actions[`Shift+${event.key}`] : undefined) ?? actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/** A drop-down list that is left alone unless its choices change, so that a live run does not close it. */
export class Choice {
  readonly element: HTMLSelectElement;
  private shown = "";

  constructor(label: string, onChange: (value: string) => void) {
    this.element = element("select", { "aria-label": label, title: label });
    this.element.addEventListener("change", () => onChange(this.element.value));
  }

  show(choices: readonly (readonly [value: string, text: string])[], chosen: string): void {
    const shown = JSON.stringify(choices);
    if (shown !== this.shown) fill(this.element, ...choices.map(([value, text]) => element("option", { value }, text)));
    this.shown = shown;
    if (this.element.value !== chosen) this.element.value = chosen;
  }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
