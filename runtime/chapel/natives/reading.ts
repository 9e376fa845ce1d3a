// The unformatted reads of a `fileReader`, and binary numbers.
import { escapedForJson } from "../../../compiler/formats/chapel/render";
import { type Primitive, pure } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";
import { decode, itemsOf } from "./encoding";
import { isSpace, NEWLINE, type Scanner, scanNative, type Source } from "./scanner";
import { badFormat, endOfFile, systemFault } from "./system-errors";

export function fitted(value: Integer, signed: boolean, bits: number): Integer {
  if (value >= 0 && value < 2 ** (bits - 1)) return value;
  return fromBig(signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
}

function readScalar(scanner: Scanner, kind: string, bits: number, typeName: string): unknown {
  scanner.during = `while reading ${typeName}`;
  if (kind === "int" || kind === "uint") {
    const value = scanner.integer(kind === "int", 10, true);
    if (fitted(value, kind === "int", bits) !== value)
      throw systemFault("ERANGE", scanner.details, "read out of bounds integer");
    return value;
  }
  if (kind === "bool") return scanner.bool();
  if (kind === "string" || kind === "bytes") return scanner.word(kind === "bytes");
  const value = kind === "imag" ? scanner.imaginary() : scanner.real();
  return bits === 32 ? Math.fround(value) : value;
}

function matchLiteral(scanner: Scanner, literal: string, ignoreWhitespace: boolean, required: boolean): boolean {
  const [, core, trailing] = (ignoreWhitespace && /^[\t-\r ]*([^]*?)([\t-\r ]*)$/.exec(literal)) || ["", literal, ""];
  let start = 0;
  while (ignoreWhitespace && literal !== "" && isSpace(scanner.peek(start))) start++;
  const length = scanner.matching(core, start);
  if (length === core.length) {
    scanner.skip(start + length);
    scanner.accept(trailing);
    return true;
  }
  if (!required) return false;
  scanner.during = `while reading string literal "${escapedForJson(decode(literal, "replace"))}"`;
  throw scanner.peek(start + length) < 0 ? endOfFile(scanner.details) : scanner.bad("missing expected literal");
}

/** Takes whitespace through a newline. Otherwise it takes nothing, and tells what came instead. */
export function matchNewline(scanner: Scanner): "newline" | "end" | "other" {
  let length = 0;
  while (scanner.peek(length) !== NEWLINE && isSpace(scanner.peek(length))) length++;
  const next = scanner.peek(length);
  if (next !== NEWLINE) return next < 0 ? "end" : "other";
  scanner.skip(length + 1);
  return "newline";
}

function readThrough(scanner: Scanner, separator: string, consume: boolean, most: number, isBytes: boolean): string {
  const { reader, task } = scanner;
  if (separator.length === 1 && consume && most < 0) {
    return scanner.textOf(reader.readThrough(task, separator.charCodeAt(0)), isBytes);
  }
  let length = 0;
  while (scanner.peek(length) >= 0 && scanner.matching(separator, length) < separator.length) length++;
  if (consume && scanner.peek(length) >= 0) length += separator.length;
  const text = scanner.textOf(Buffer.from(scanner.ahead(length), "latin1"), isBytes);
  if (most >= 0 && itemsOf(text).length > most) throw scanner.bad("the separator was not found within maxSize");
  scanner.skip(length);
  return text;
}

/** One value, or none at the end of the file. */
function readBits(scanner: Scanner, wanted: number): Integer[] {
  let { value, count } = scanner.source.bits;
  for (; count < wanted; count += 8) {
    if (scanner.atEnd) return [];
    value = (value << 8n) | BigInt(scanner.reader.readByte(scanner.task));
  }
  count -= wanted;
  scanner.source.bits = { value: BigInt.asUintN(count, value), count };
  return [fromBig(value >> BigInt(count))];
}

function readJsonString(scanner: Scanner): string {
  const inside = scanner.quoted('"', '"');
  try {
    return String(JSON.parse(`"${inside}"`));
  } catch {
    throw scanner.bad("malformed JSON string");
  }
}

/** The text of one JSON value, which ends at a comma or a closing bracket that it did not open. */
function readJsonText(scanner: Scanner): string {
  let length = 0;
  for (let depth = 0, quoted = false; ; length++) {
    if (scanner.peek(length) < 0) throw endOfFile(scanner.details, true);
    const character = String.fromCharCode(scanner.peek(length));
    if (character === '"') quoted = !quoted;
    else if (quoted) length += character === "\\" ? 1 : 0;
    else if ("[{".includes(character)) depth++;
    else if (depth === 0 && ",]}".includes(character)) return scanner.take(length, false);
    else if ("]}".includes(character)) depth--;
  }
}

function readJsonMembers(scanner: Scanner): string[] {
  const members: string[] = [];
  matchLiteral(scanner, "{", true, true);
  while (!matchLiteral(scanner, "}", true, false)) {
    if (members.length > 0) matchLiteral(scanner, ",", true, true);
    members.push(readJsonString(scanner));
    matchLiteral(scanner, ":", true, true);
    members.push(readJsonText(scanner));
  }
  return members;
}

const word = Buffer.alloc(8);

function pack(value: Integer, kind: string, bits: number, bigEndian: boolean): string {
  if (kind === "int" || kind === "uint") word.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  else if (bits === 32) word.writeFloatLE(Number(value));
  else word.writeDoubleLE(Number(value));
  if (bigEndian) word.subarray(0, bits / 8).reverse();
  return word.toString("latin1", 0, bits / 8);
}

function unpack(data: string, kind: string, bigEndian: boolean): Integer {
  word.fill(0).write(data, "latin1");
  if (bigEndian) word.subarray(0, data.length).reverse();
  if (kind === "int" || kind === "uint")
    return fitted(fromBig(word.readBigUInt64LE()), kind === "int", data.length * 8);
  return data.length === 4 ? word.readFloatLE() : word.readDoubleLE();
}

export const readingNatives: Record<string, Primitive> = {
  chpl_hasMore: scanNative("while reading", (scanner, skipSpace: boolean) => {
    if (skipSpace) scanner.skipSpace();
    return !scanner.atEnd;
  }),
  chpl_readScalar: scanNative("while reading", readScalar),
  chpl_readComplex: scanNative("while reading", (scanner, typeName: string) => {
    scanner.during = `while reading ${typeName}`;
    return scanner.complex();
  }),
  chpl_matchLiteral: scanNative("while reading a literal", matchLiteral),
  chpl_matchNewline: scanNative("while reading newline", (scanner, required: boolean) => {
    const found = matchNewline(scanner);
    if (found === "newline" || !required) return found === "newline";
    throw found === "end" ? endOfFile(scanner.details) : scanner.bad("encountered non-whitespace");
  }),
  chpl_skipLine: scanNative(
    "while reading newline",
    ({ reader, task }) => reader.readThrough(task, NEWLINE).at(-1) === NEWLINE,
  ),
  chpl_readByte: scanNative("in readByte", ({ reader, task }) => reader.readByte(task)),
  chpl_readBits: scanNative("in readBits", readBits),
  chpl_readItems: scanNative("while reading", (scanner, most: Integer, isBytes: boolean) =>
    most < 0 || isBytes ? scanner.take(most < 0 ? Infinity : Number(most), isBytes) : scanner.characters(Number(most)),
  ),
  chpl_readThrough: scanNative("while reading", readThrough),
  chpl_endOfFile: pure((source: Source, during: string, unexpected: boolean) => {
    throw endOfFile(during + source.place, unexpected);
  }),
  chpl_missingLiteral: pure((source: Source, typeName: string) => {
    throw badFormat("missing expected literal", `while reading ${typeName}${source.place}`);
  }),
  chpl_jsonString: pure((text: string) => JSON.stringify(text)),
  chpl_readJsonString: scanNative("while reading string", readJsonString),
  chpl_readJsonMembers: scanNative("while reading a JSON object", readJsonMembers),
  chpl_pack: pure(pack),
  chpl_unpack: pure(unpack),
};
