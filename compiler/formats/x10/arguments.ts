// What the checker knows of a call's arguments, and which of them each conversion takes.
import {
  ArgumentPicker,
  type CSpecifier,
  cSpecifierAt,
  type Malformed,
  pieceAt,
  type Specifier,
  type Stretch,
  takesArgument,
} from "./parse";

export const INTEGER_CLASSES = ["Byte", "Short", "Int", "Long", "UByte", "UShort", "UInt", "ULong"] as const;

/** `object` is any other class, struct or function type. `Any`, an interface and a type parameter are `unknown`. */
export type ArgumentClass =
  (typeof INTEGER_CLASSES)[number] | "Float" | "Double" | "Char" | "Boolean" | "String" | "object" | "unknown";

export interface FormatArgument {
  readonly class: ArgumentClass;
  /** For messages about an `object`. */
  readonly typeName?: string;
  readonly constant?: number | bigint | string;
}

export function isInteger(kind: ArgumentClass): boolean {
  return INTEGER_CLASSES.some((integer) => integer === kind);
}

export function isReal(kind: ArgumentClass): boolean {
  return kind === "Float" || kind === "Double";
}

export function nounFor({ class: kind, typeName }: FormatArgument): string {
  if (kind === "object") return typeName === undefined ? "an object" : `a value of type ${typeName}`;
  return kind === "unknown" ? "a value" : `${kind === "Int" ? "an" : "a"} ${kind}`;
}

/** One conversion, as each back end reads it. */
export interface Use extends Stretch {
  readonly java: Specifier | Malformed;
  readonly c: CSpecifier | undefined;
  /** Counts from 0 after the format. Undefined if it takes none, or once a conversion has made no sense. */
  readonly argument: number | undefined;
}

export function usesOf(format: string): Use[] {
  const uses: Use[] = [];
  const picker = new ArgumentPicker();
  let counting = true;
  for (let start = format.indexOf("%"); start >= 0; start = format.indexOf("%", uses[uses.length - 1].end)) {
    const java = pieceAt(format, start);
    if (java.kind === "literal") break;
    const c = cSpecifierAt(format, start);
    if (java.kind === "malformed" && !c) counting = false;
    const takes = counting && (java.kind === "malformed" || takesArgument(java));
    const argument = takes
      ? picker.pick(java.kind === "specifier" ? java : { position: undefined, flags: "" })
      : undefined;
    uses.push({ start, end: Math.max(java.end, c?.end ?? 0), java, c, argument });
  }
  return uses;
}
