import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { completionsAt } from "../../../language-server/features/completion";
import { foldsOf } from "../../../language-server/features/folding";
import { hoverAt } from "../../../language-server/features/hover";
import { languageFor } from "../../../language-server/features/languages";
import { signatureHelpAt } from "../../../language-server/features/signature-help";
import { textOf } from "../../../compiler/source";
import { sourceFilesUnder } from "../../../compiler/source/files";
import { projectOf } from "../snippets";

test("every feature answers for an example with a stretch cut out", { timeout: 120_000 }, () => {
  const files = fc.constantFrom(...sourceFilesUnder("examples", () => {}));
  const cut = fc.property(
    files,
    fc.nat(),
    fc.nat(200),
    fc.constantFrom("", ".", "(", "{", '"'),
    (file, at, length, typed) => {
      const whole = fs.readFileSync(file, "utf8");
      const start = at % whole.length;
      const { source, project } = projectOf({
        [path.basename(file)]: whole.slice(0, start) + typed + whole.slice(start + length),
      });
      const language = languageFor(source);
      const cursor = start + typed.length;
      for (const ask of [completionsAt, hoverAt, signatureHelpAt]) ask(source, project, cursor);
      language.hints(source, project, new Set(["place", "captures", "type"]));
      for (const { firstLine, lastLine } of foldsOf(source)) expect(firstLine).toBeLessThan(lastLine);
      for (const item of language.outline(source)) expect(item.name).not.toBe("");
      for (const mention of language.mentions(source, project)) {
        if (mention.headings().length > 0 && /^\w+$/.test(textOf(mention.span)) && !mention.name.includes("operator")) {
          expect(textOf(mention.span)).toBe(mention.name);
        }
      }
    },
  );
  fc.assert(cut, { seed: 1, numRuns: 60 });
});
