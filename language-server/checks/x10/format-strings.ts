import { judgeFormat } from "../../../compiler/formats/x10/judge";
import type { Check } from "../check";
import { formatCallsOf } from "./format-calls";

export const checkFormatStrings: Check = (source, project) =>
  formatCallsOf(source, project).flatMap(({ format, args }) =>
    judgeFormat(format.text, args).map((problem) => format.diagnose(problem, args?.map(({ span }) => span) ?? [])),
  );
