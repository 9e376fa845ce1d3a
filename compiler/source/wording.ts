/** "1 file", "2 files". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Source text on one line, cut short where it would swamp a message. */
export function abridged(text: string, longest = 40): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > longest ? `${line.slice(0, longest - 1)}…` : line;
}

/** Markdown that shows any text as code. */
export function codeSpan(text: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)));
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + text.replace(/[\r\n]+/g, " ") + padding + fence;
}
