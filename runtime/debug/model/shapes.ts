// Checks for what arrives over the socket. A shape gives back the value with its type, or throws.

/** A request that cannot be met. The message is fit to show. */
export class RequestError extends Error {
  /** `code` is that of a `LaunchError`. */
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

export type Shape<Value> = (value: unknown, name: string) => Value;

function shape<Value>(expected: string, fits: (value: unknown) => value is Value): Shape<Value> {
  return (value, name) => {
    if (!fits(value)) throw new RequestError(`"${name}" must be ${expected}.`);
    return value;
  };
}

export const text = shape("a string", (value) => typeof value === "string");
export const flag = shape("true or false", (value) => typeof value === "boolean");
export const integer = shape("a whole number", (value): value is number => Number.isSafeInteger(value));
export const natural = shape(
  "a whole number, 0 or more",
  (value): value is number => Number.isSafeInteger(value) && Number(value) >= 0,
);
export const anyObject = shape(
  "an object",
  (value): value is Readonly<Record<string, unknown>> =>
    typeof value === "object" && value !== null && !Array.isArray(value),
);
const anyList = shape("a list", (value): value is unknown[] => Array.isArray(value));

export function oneOf<const Word extends string>(...words: readonly Word[]): Shape<Word> {
  return shape(`one of ${words.join(", ")}`, (value): value is Word => words.some((word) => word === value));
}

export function optional<Value>(inner: Shape<Value>): Shape<Value | undefined> {
  return (value, name) => (value === undefined || value === null ? undefined : inner(value, name));
}

export function listOf<Item>(item: Shape<Item>): Shape<readonly Item[]> {
  return (value, name) => anyList(value, name).map((each, index) => item(each, `${name}[${index}]`));
}

type Fields = Readonly<Record<string, Shape<unknown>>>;
type OptionalKeys<Of extends Fields> = {
  [Key in keyof Of]: undefined extends ReturnType<Of[Key]> ? Key : never;
}[keyof Of];
type Filled<Of extends Fields> = { readonly [Key in Exclude<keyof Of, OptionalKeys<Of>>]: ReturnType<Of[Key]> } & {
  readonly [Key in OptionalKeys<Of>]?: ReturnType<Of[Key]>;
};

/** Fields that it does not name are dropped. */
export function record<Of extends Fields>(fields: Of): Shape<Filled<Of>> {
  return (value, name) => {
    const given = anyObject(value, name);
    const entries = Object.entries(fields).map(([key, field]) => [key, field(given[key], key)]);
    // Each field has just passed its own shape.
    return Object.fromEntries(entries) as Filled<Of>;
  };
}
