import type { Diagnostic } from "../../../compiler/source/diagnostic";
import type { Source } from "../../../compiler/source";
import type { ChapelCheck } from "./chapel-check";
import { nodesOf } from "../../analysis/chapel/syntax";

export const arrayReturnQuery: ChapelCheck = { suspectsIn: () => [], diagnose };

function diagnose(source: Source): Diagnostic[] {
  return nodesOf(source, "procedure").flatMap(({ returnType }): Diagnostic[] => {
    const query = returnType?.kind === "array-type" && returnType.domain.find(({ kind }) => kind === "query");
    if (!query) return [];
    return [
      {
        span: query.span,
        severity: "warning",
        code: "array-return-query",
        message: "Only the type of a formal can query a domain. For an array of any size, return [] with nothing in it",
        fixes: [{ title: "Remove the query", edits: [{ span: query.span, text: "" }] }],
      },
    ];
  });
}
