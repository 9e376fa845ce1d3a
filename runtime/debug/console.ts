// A line typed in the debug console: an expression, which changes nothing, or an assignment or a statement, which do.
import { UserExpression } from "./inspection/expressions";
import type { Playback } from "./playback";
import type { Answers } from "./model/protocol";
import type { Transcript } from "./passes/transcript";

/** Splits `target = value`, and `target += value` and its like, where the sign is outside all brackets and quotes. */
function splitAssignment(text: string): { target: string; value: string } | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[=!<>]=|=>|[-+*/%]?=|./gs)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (depth === 0 && /^[-+*/%]?=$/.test(token)) {
      const target = text.slice(0, index).trim();
      const value = text.slice(index + token.length).replace(/;\s*$/, "");
      return { target, value: token === "=" ? value : `${target} ${token[0]} (${value})` };
    }
  }
  return undefined;
}

export function answerLine(
  text: string,
  frame: number | undefined,
  playback: Playback,
  transcript: Transcript,
): Answers["evaluate"] {
  const state = playback.requireStopped();
  const assignment = splitAssignment(text);
  if (assignment) {
    const assigned = playback.assign(state.sight({ name: assignment.target, frame }), assignment.value);
    return { ...state.summarize(assigned), changed: true };
  }
  const bare = text.replace(/;\s*$/, "");
  const expression = new UserExpression(bare);
  let printed = "";
  expression.overhear = (_, data) => (printed += Buffer.from(data).toString());
  try {
    if (bare !== text) {
      const within = state.frame(frame);
      playback.edit((run) => expression.perform(within.find(run)));
      return { name: text, text: printed.trimEnd(), changed: true };
    }
    const summary = state.summarize(state.evaluate(expression, frame), true);
    if (expression.undone)
      transcript.note("What the expression changed has been put back. To keep it, end the line with ;");
    return { ...summary, text: `${printed}${summary.text}`.trimEnd() };
  } finally {
    expression.overhear = undefined;
  }
}
