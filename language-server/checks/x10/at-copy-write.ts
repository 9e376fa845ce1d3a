import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { lineOf } from "../../../compiler/source";
import type { At } from "../../../compiler/x10/model/bound";
import type { Check } from "../check";
import { contains } from "../../../compiler/source/spans";
import { boundNodesOf } from "../../analysis/x10/analysis";
import { headOf } from "../../analysis/x10/at-head";
import { type CopyUse, copyUsesIn, leadsTo } from "./copies";

export const checkAtCopyWrite: Check = (source, project) =>
  boundNodesOf(source, project).flatMap((node) => (node.kind === "at" ? lostWrites(node) : []));

function lostWrites(at: At): Diagnostic[] {
  const uses = copyUsesIn(at);
  const writes = uses.filter(({ kind, nested }) => kind === "write" && !nested);
  const others = uses.filter(
    (use) => !writes.some((write) => contains(write.span, use.span) && write.path.root === use.path.root),
  );
  return writes.flatMap((write): Diagnostic[] => {
    const overlapping = others.filter(({ path }) => leadsTo(path, write.path) || leadsTo(write.path, path));
    // A copy that is returned, stored or handed on takes the write with it.
    if (overlapping.some(({ kind }) => kind === "pass")) return [];
    const isScratch = overlapping.some((use) => follows(use, write));
    const { name } = write.path.root;
    const message = `This changes the copy of ${name} that the at on line ${lineOf(at.span)} made, ${
      isScratch ? "so only the rest of that block sees it" : "and is lost when that block ends"
    }. To change the original, reach it through a GlobalRef, at its home.`;
    const related = [{ span: headOf(at.span), message: `at copies ${name}, even to the same place` }];
    return [{ span: write.span, severity: isScratch ? "hint" : "warning", code: "at-copy-write", message, related }];
  });
}

function follows(use: CopyUse, write: CopyUse): boolean {
  return use.span.start >= write.span.end || (use.loop !== undefined && use.loop === write.loop);
}
