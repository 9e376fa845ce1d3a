import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeToken, encodeToken, fingerprintOf } from "../../../runtime/explore/token";
import { LaunchError } from "../../../runtime/machine/program";

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined });
const tokens = fc.record({
  version: fc.constantFrom(1 as const, 2 as const),
  source: fc.nat(),
  args: fc.nat(),
  locales: fc.nat(4096),
  seed: fc.maxSafeNat(),
  races: fc.boolean(),
  pageSize: maybe(fc.nat()),
  input: maybe(fc.record({ length: fc.nat(), fingerprint: fc.nat() })),
  epoch: maybe(fc.maxSafeNat()),
  finding: fc.nat(100),
  schedule: fc.oneof(
    fc.constant("seed" as const),
    fc.array(fc.record({ task: fc.nat(), choice: fc.nat(), to: fc.nat() })),
  ),
});

it("reads back what it wrote", () => {
  fc.assert(
    fc.property(tokens, (token) => void expect(decodeToken(encodeToken(token))).toEqual(token)),
    { seed: 1 },
  );
});

it("has the published FNV-1a values", () => {
  expect(["", "a", "foobar"].map((text) => fingerprintOf(Buffer.from(text)))).toEqual([
    0x811c9dc5, 0xe40c292c, 0xbf9cf968,
  ]);
});

it("reads version 1, byte for byte as docs/exploring.md gives it", () => {
  const bytes = [0b00011, 0xac, 0x02, 0, 4, 9, 1, 0x80, 0x20, 2, 5, 3];
  const sum = fingerprintOf(bytes);
  expect(decodeToken(`hp1-${Buffer.from([...bytes, sum, sum >>> 8]).toString("base64url")}`)).toEqual({
    version: 1,
    races: true,
    source: 300,
    args: 0,
    locales: 4,
    seed: 9,
    finding: 1,
    pageSize: 4096,
    schedule: [{ task: 2, choice: 5, to: 3 }],
  });
});

it("refuses a token that was cut short, and any other text, with a message", () => {
  const cut = fc
    .tuple(tokens, fc.integer({ min: 2, max: 8 }))
    .map(([token, lost]) => encodeToken(token).slice(0, -lost));
  const texts = fc.oneof(
    cut,
    fc.string(),
    fc.base64String().map((text) => `hp1-${text}`),
  );
  fc.assert(
    fc.property(texts, (text) => void expect(() => decodeToken(text)).toThrow(LaunchError)),
    { seed: 2, numRuns: 500 },
  );
});

it("says when a token is from a later release", () => {
  expect(() => decodeToken("hp3-AAAA")).toThrow(/later release/);
});
