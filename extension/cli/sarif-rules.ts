// SARIF's rules. A log travels to other machines, so it carries the manual's words and no link to this copy of them.
import fs from "node:fs";
import path from "node:path";
import type { ReportingDescriptor } from "sarif";
import { CODES } from "../../language-server/checks/codes";
import { packageFolder } from "../../compiler/source/loader";

/** The manual's sections, by heading, as Markdown without links. */
function readSections(): Map<string, string> {
  const manual = fs.readFileSync(path.join(packageFolder(), "docs", "diagnostics.md"), "utf8");
  const sections = manual.replaceAll("\r\n", "\n").replace(/\[([^\]\n]+)\]\([\w-]*(?:\.md)?(?:#[\w-]+)?\)/g, "$1");
  return new Map(
    Array.from(sections.matchAll(/^## (.+)\n([^]*?)(?=^## |$(?![^]))/gm), ([, name, text]) => [name, text.trim()]),
  );
}

export function sarifRules(): ReportingDescriptor[] {
  const sections = readSections();
  return Object.entries(CODES).map(([id, summary]) => {
    const markdown = sections.get(id) ?? summary;
    const [opening] = markdown.split("\n\n");
    // A first paragraph may lead into a table or an example, which a description cannot hold.
    const whole = opening.replaceAll("\n", " ").replace(/:$/, ".");
    return {
      id,
      shortDescription: { text: summary },
      fullDescription: { text: whole.startsWith("```") || whole.startsWith("|") ? summary : whole },
      help: { text: markdown.replace(/^```.*\n?/gm, ""), markdown },
    };
  });
}
