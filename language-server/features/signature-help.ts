// Goes by tokens, since a call that is being typed has no closing bracket yet.
import type { Project } from "../../compiler/project";
import type { Source } from "../../compiler/source";
import type { Signature, Token } from "./language";
import { languageFor } from "./languages";
import { isAmong, mentionAt } from "./navigation";

export interface SignatureHelp {
  /** Each with the index of the parameter at the cursor, or -1. */
  readonly signatures: readonly { readonly signature: Signature; readonly parameter: number }[];
  readonly active: number;
}

interface OpenBracket {
  readonly text: string;
  /** The token before it, leaving out type arguments. */
  readonly callee: Token | undefined;
  /** The index of the first token of each argument so far. */
  readonly starts: number[];
}

export function signatureHelpAt(source: Source, project: Project, offset: number): SignatureHelp | undefined {
  const tokens = languageFor(source).tokens(source);
  for (const { text, callee, starts } of openBracketsAt(tokens, offset).reverse()) {
    if (text === "{" && (callee?.text === ")" || callee?.text === "=>")) break;
    const mention = text === "(" && callee && mentionAt(source, project, callee.start);
    if (!mention || mention.span.end !== callee.end || mention.role === "declaration") continue;
    const names = starts.map((start) => (tokens[start + 1]?.text === "=" ? tokens[start].text : undefined));
    const signatures = mention
      .signatures()
      .map((signature) => ({ signature, parameter: parameterOf(signature, names) }));
    if (signatures.length === 0) continue;
    const meanings = mention.meanings();
    const scores = signatures.map(
      ({ signature, parameter }) => (parameter >= 0 ? 2 : 0) + (isAmong(signature.definition, meanings) ? 1 : 0),
    );
    return { signatures, active: scores.indexOf(Math.max(...scores)) };
  }
  return undefined;
}

function openBracketsAt(tokens: readonly Token[], offset: number): OpenBracket[] {
  const open: OpenBracket[] = [];
  let callee: Token | undefined;
  for (let index = 0; index < tokens.length && tokens[index].end <= offset; index++) {
    const { text } = tokens[index];
    if (text === "(" || text === "[" || text === "{") open.push({ text, callee, starts: [index + 1] });
    else if (text === ",") open.at(-1)?.starts.push(index + 1);
    // A statement's end closes whatever an earlier half-typed line left open.
    else if (text === ";" || text === "}") while (open.length > 0 && open.at(-1)?.text !== "{") open.pop();
    const closed = text === ")" || text === "]" || text === "}" ? open.pop() : undefined;
    callee = closed?.text === "[" ? closed.callee : tokens[index];
  }
  return open;
}

/** `names` has an entry for each argument up to the cursor's. Unnamed ones fill the parameters that are left. */
function parameterOf({ parameters }: Signature, names: readonly (string | undefined)[]): number {
  const name = names.at(-1);
  if (name !== undefined) return parameters.findIndex((parameter) => parameter.name === name);
  const position = names.filter((each) => each === undefined).length - 1;
  const left = parameters.filter((parameter) => !names.includes(parameter.name));
  const parameter = left.find((each, index) => index === position || (each.isVariadic && index < position));
  return parameter ? parameters.indexOf(parameter) : -1;
}
