// The schemas that requests and launch settings are made of, and the words for a value that does not fit one.
import * as v from "valibot";
import { RequestError } from "./request-error";

const WHOLE = "a whole number";
const NATURAL = "a whole number, 0 or more";

export const text = v.string("a string");
export const flag = v.boolean("true or false");
export const integer = v.pipe(v.number(WHOLE), v.safeInteger(WHOLE));
export const natural = v.pipe(v.number(NATURAL), v.safeInteger(NATURAL), v.minValue(0, NATURAL));

/** Editors write `null` for a value that is not set. */
export function optional<Value>(
  inner: v.GenericSchema<unknown, Value>,
): v.OptionalSchema<v.GenericSchema<unknown, Value | undefined>, undefined> {
  const unset = v.transform((value: Value | null) => value ?? undefined);
  return v.optional(v.pipe(v.nullable(inner), unset));
}

export function listOf<Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, readonly Item[]> {
  return v.array(item, "a list");
}

/** Gives the value without the fields that the schema does not name. Throws `RequestError`. */
export function checked<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const message = ({ type, expected }: v.BaseIssue<unknown>): string =>
    type === "picklist" ? `one of ${expected}` : "an object";
  const result = v.safeParse(schema, value, { abortEarly: true, message });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const name = v.getDotPath(issue)?.replace(/\.(\d+)/g, "[$1]") ?? "arguments";
  throw new RequestError(`"${name}" ${issue.input === undefined ? "is missing" : `must be ${issue.message}`}.`);
}
