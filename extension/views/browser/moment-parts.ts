// The small pieces in which both views show a moment or a finding.
import type { RecordedFinding, Site } from "../../../runtime/recording/format";
import type { Recording } from "../model/recording";
import { actionText, capitalized, localeName, localeTag, siteName } from "../model/wording";
import type { Context } from "./context";
import { button, type Child, element, span } from "./dom";
import { localeClass } from "./paint";

export function localeChip({ run }: Recording, locale: number): HTMLElement {
  return element(
    "span",
    { class: `chip ${localeClass(locale)}`, title: localeName(run, locale) },
    localeTag(run, locale),
  );
}

export function siteLink(context: Context, site: Site | undefined, key: string): Child {
  return site && button({ class: "link", "data-key": key }, () => context.reveal(site), siteName(site));
}

export function goBackButton(context: Context, moment: number, text: string = "↶ Debug here"): Child {
  const attributes = {
    class: "link go-back",
    "aria-label": "Debug here",
    title: "Take the debugger to this moment (Shift+Enter)",
    "data-key": `go ${moment}`,
  };
  return context.canGoTo && button(attributes, () => context.goTo(moment), text);
}

/** Who did what. The one that is marked shows its line of source too. */
export function momentCard(context: Context, recording: Recording, moment: number, marked: boolean): HTMLElement {
  const site = recording.siteAt(moment);
  const task = recording.task[moment];
  const action = actionText(recording, moment);
  return element(
    "li",
    { class: marked ? "card marked" : "card" },
    element(
      "div",
      { class: "card-line" },
      task > 0 && localeChip(recording, recording.locale[moment]),
      span("grow", task > 0 ? `Task ${task} ${action}` : capitalized(action)),
      siteLink(context, site, `site ${moment}`),
      !marked && task > 0 && goBackButton(context, moment, "↶"),
    ),
    marked &&
      element(
        "div",
        { class: "card-line" },
        element("code", { class: "grow" }, site?.text.trim()),
        task > 0 && goBackButton(context, moment),
      ),
  );
}

/** Each finding on one line, which opens out when it is chosen. */
export function findingRows(
  findings: readonly RecordedFinding[],
  chosen: number | undefined,
  choose: (finding: RecordedFinding) => void,
): HTMLElement[] {
  return findings.map((finding) => {
    const attributes = {
      class: "finding",
      "aria-expanded": String(finding.moment === chosen),
      "data-key": `finding ${finding.moment}`,
    };
    return button(attributes, () => choose(finding), span("kind", `⚠ ${finding.kind}`), " ", finding.message);
  });
}

export function legendItem(className: string, text: string, sign: string = ""): HTMLElement {
  return span("legend-item", element("span", { class: `swatch ${className}`, "aria-hidden": "true" }, sign), text);
}
