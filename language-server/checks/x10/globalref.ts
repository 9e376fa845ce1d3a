// globalref-away and globalref-unproven.
import type { Diagnostic, Severity } from "../../../compiler/source/diagnostic";
import { lineOf, type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type { X10Analysis } from "../../../compiler/x10/resolve/analysis";
import type { Check } from "../check";
import { contains } from "../../../compiler/source/spans";
import { analysisOf } from "../../analysis/x10/analysis";
import { headOf } from "../../analysis/x10/at-head";
import { referenceOpenedAt, wrapAtHome } from "./globalref-fix";
import { describePlace } from "../../analysis/x10/places/place-names";
import { placesOf } from "../../analysis/x10/places/places";
import type { Opening } from "../../analysis/x10/places/trace";
import type { Move } from "../../analysis/x10/places/values";
import type { Verdict } from "../../analysis/x10/places/verdict";

/** Worst first. */
const SEVERITIES = new Map<Verdict, Severity>([
  ["away", "error"],
  ["away at some", "error"],
  ["unproven", "warning"],
  ["unknown", "hint"],
]);

export const checkGlobalRefs: Check = (source, project) => {
  const doubtful = placesOf(source, project).openings.filter(isDoubtful);
  const blamed = new Set(doubtful.filter(({ verdict }) => verdict !== "unknown").map(siteOf));
  const worst = new Map<Span, Diagnostic>();
  for (const [verdict, severity] of SEVERITIES) {
    for (const opening of doubtful.filter((each) => each.verdict === verdict)) {
      const site = siteOf(opening);
      // A method that is wrong whoever calls it is marked itself, and its callers are left alone.
      const isMarkedInside = stepsBelow(site, opening).some((span) => blamed.has(span));
      if (site.source !== source || worst.has(site) || isMarkedInside || isCalleesOwn(site, opening)) continue;
      worst.set(site, diagnose(site, opening, severity, analysisOf(source, project)));
    }
  }
  return [...worst.values()];
};

/** A cast or a declared type is the author's word that the home is here: only a contradiction is worth saying. */
function isDoubtful({ need, verdict }: Opening): boolean {
  return need === "constraint" ? verdict.startsWith("away") : verdict !== "home";
}

/** The call that leads to the opening or, where a closure is written into that call, the spot inside the closure. */
function siteOf({ calls, span }: Opening): Span {
  const chain = [...calls, span];
  return chain.findLast((step) => contains(chain[0], step)) ?? span;
}

function stepsBelow(site: Span, { calls, span }: Opening): Span[] {
  const chain = [...calls, span];
  return chain.slice(chain.lastIndexOf(site) + 1).filter((step) => !step.source.library);
}

/** An unknown home, or an `at` in another file, is for the called method to answer for. */
function isCalleesOwn(site: Span, opening: Opening): boolean {
  if (stepsBelow(site, opening).length === 0) return false;
  const { source } = opening.where.moves.at(-1)?.span ?? site;
  return (
    (opening.verdict === "unknown" && opening.need === "dereference") || (source !== site.source && !source.library)
  );
}

function diagnose(site: Span, opening: Opening, severity: Severity, analysis: X10Analysis): Diagnostic {
  const { reference, where, verdict, need, span } = opening;
  const written = referenceOpenedAt(site, analysis);
  const name = written ? abridged(textOf(written.span)) : "the GlobalRef";
  const origin =
    reference.meaning.kind === "reference" && !reference.meaning.made.source.library ? reference.meaning : undefined;
  const [left, went] = [where, origin?.where].map((each) => each?.moves.findLast((move) => !move.span.source.library));
  const homeName = describePlace(reference.home);
  const spot = (other: Span): string =>
    other.source === site.source ? `line ${lineOf(other)}` : `${other.source.name}:${lineOf(other)}`;
  const quoted = (move: Move): string => `${abridged(textOf(headOf(move.span)), 60)} on ${spot(move.span)}`;

  const inside = stepsBelow(site, opening).at(-1);
  const subject =
    need === "guard" ? `This call needs ${name}` : inside ? `This call opens ${name}` : `${name} is opened`;
  const place = { away: "away from its home", "away at some": "at places other than its home" };
  const headline =
    verdict === "away" || verdict === "away at some"
      ? need === "guard"
        ? `${subject} at its home, but runs elsewhere, which throws FailedDynamicCheckException.`
        : `${subject} ${place[verdict]}, which throws ${need === "constraint" ? "an exception" : "FailedDynamicCheckException"}.`
      : `${subject} ${need === "guard" ? "at its home, and nothing shows that it runs there" : "at a place that is not shown to be its home"}.`;
  const story = [
    origin &&
      `It was made on ${spot(origin.made)}${went && went !== left ? `, inside ${quoted(went)}` : homeName ? `, at ${homeName}` : ""}.`,
    left &&
      verdict !== "unknown" &&
      `The ${quoted(left)} ${verdict === "unproven" ? "may leave" : "leaves"} that home.`,
    written ? `Do this inside at (${name}.home).` : "Do this inside an at that goes to its home.",
  ];
  const related = [
    ...(origin ? [{ span: origin.made, message: "The reference is made here" }] : []),
    ...(left ? [{ span: headOf(left.span), message: "The place changes here" }] : []),
    ...(inside
      ? [{ span: inside, message: inside === span && need === "guard" ? "The guard" : "It is opened here" }]
      : []),
  ];
  return {
    span: site,
    severity,
    code: severity === "error" ? "globalref-away" : "globalref-unproven",
    message: [headline, ...story].filter(Boolean).join(" "),
    related,
    fixes: written ? wrapAtHome(site, written, analysis) : [],
  };
}
