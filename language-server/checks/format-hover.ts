// What the conversion under the cursor does to its argument.
import { type ConversionDescription, describeConversionAt } from "../../compiler/formats/chapel/describe";
import { describeConversionAt as describeX10ConversionAt } from "../../compiler/formats/x10/describe";
import type { Project } from "../../compiler/project";
import { languageOf, type Source, type Span, textOf } from "../../compiler/source";
import { abridged, codeSpan } from "../../compiler/source/wording";
import { skimmedAnalysisOf } from "../analysis/chapel/analysis";
import { formatCallsIn, possibleFormatCalls } from "./chapel/format-calls";
import type { FormatText } from "./format-text";
import { formatCallsOf as x10FormatCallsOf } from "./x10/format-calls";

/** A constant that serves many calls, or a generic procedure, may have many readings. */
const MOST_READINGS = 4;

interface DescribedCall {
  readonly format: FormatText;
  readonly args: readonly { readonly span: Span; readonly typeName?: string }[] | undefined;
  describe(position: number): ConversionDescription | undefined;
}

function callsOf(source: Source, project: Project): DescribedCall[] {
  if (languageOf(source.path) === "x10") {
    return x10FormatCallsOf(source, project).map((call) => ({
      ...call,
      describe: (position) => describeX10ConversionAt(call.format.text, position, call.args),
    }));
  }
  const { index } = skimmedAnalysisOf(source, project, possibleFormatCalls(source));
  return formatCallsIn(source, index).map((call) => ({
    ...call,
    describe: (position) => describeConversionAt(call.format.text, position, call.direction, call.args),
  }));
}

export function formatHoverAt(
  source: Source,
  project: Project,
  offset: number,
): { span: Span; markdown: string } | undefined {
  const cursor = source.span(offset, offset);
  if (!source.text.slice(source.text.lastIndexOf("\n", offset) + 1, offset + 1).includes("%")) return undefined;
  const readings = callsOf(source, project).flatMap((call) => {
    const position = call.format.offsetOf(cursor);
    const description = position === undefined ? undefined : call.describe(position);
    const span = description && call.format.spanOf(description);
    return description && span ? [{ span, markdown: markdownFor(call, description) }] : [];
  });
  const texts = [...new Set(readings.map(({ markdown }) => markdown))].slice(0, MOST_READINGS);
  return readings.length === 0 ? undefined : { span: readings[0].span, markdown: texts.join("\n\n---\n\n") };
}

function markdownFor({ format, args }: DescribedCall, description: ConversionDescription): string {
  const { start, end, meaning, sample } = description;
  const argument = description.argument === undefined ? undefined : args?.at(description.argument);
  const type = argument?.typeName && argument.typeName !== "unknown" ? `, of type ${codeSpan(argument.typeName)}` : "";
  return [
    codeSpan(format.text.slice(start, end)) +
      (argument ? ` takes ${codeSpan(abridged(textOf(argument.span)))}${type}` : ""),
    meaning.replace(/[\\`*_[\]<>&~|!#]/g, "\\$&"),
    // Markdown would drop the padding.
    ...(sample
      ? [
          `${codeSpan(abridged(sample.value))} gives ${codeSpan(sample.output.replace(/^ +| +$/g, dots).replaceAll("\n", "\\n"))}`,
        ]
      : []),
  ].join("\n\n");
}

const dots = (spaces: string): string => "·".repeat(spaces.length);
