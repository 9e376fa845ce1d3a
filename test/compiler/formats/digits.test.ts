import fc from "fast-check";
import { expect, test } from "vitest";
import { exponentialDigits, fixedDigits, generalDigits, hexDigits } from "../../../compiler/formats/digits";

// Expected texts are glibc's.
test.each([
  [0.125, 2, "0.12"],
  [0.375, 2, "0.38"],
  [2.5, 0, "2"],
  [0.5, 0, "0"],
  [1.005, 2, "1.00"],
  [1e22, 1, "10000000000000000000000.0"],
])("%%f of %d to %d decimals is %s", (x, decimals, text) => expect(fixedDigits(x, decimals)).toBe(text));

test.each([
  [125, 1, "1.2e+02"],
  [135, 1, "1.4e+02"],
  [9.5, 0, "1e+01"],
  [0, 2, "0.00e+00"],
  [1e-300, 1, "1.0e-300"],
])("%%e of %d to %d decimals is %s", (x, decimals, text) => expect(exponentialDigits(x, decimals)).toBe(text));

test.each([
  [100000, 6, "100000"],
  [999999.5, 6, "1e+06"],
  [0.0001, 6, "0.0001"],
  [0.00001234, 6, "1.234e-05"],
  [1234.5, 2, "1.2e+03"],
  [2.5, 0, "2"],
])("%%g of %d to %d digits is %s", (x, digits, text) => expect(generalDigits(x, digits)).toBe(text));

test("%a gives the mantissa in hexadecimal", () => {
  const texts = [hexDigits(1.5), hexDigits(0), hexDigits(0.1, 2), hexDigits(1, 1), hexDigits(5e-324)];
  expect(texts).toEqual(["1.8p+0", "0p+0", "1.9ap-4", "1.0p+0", "0.0000000000001p-1022"]);
});

test("enough digits read back as the same value, however many are asked for", () => {
  const magnitude = fc.double({ min: 0, noNaN: true, noDefaultInfinity: true });
  const readsBack = (x, decimals) => Number(exponentialDigits(x, decimals)) === x && Number(fixedDigits(x, 400)) === x;
  fc.assert(fc.property(magnitude, fc.integer({ min: 16, max: 130 }), readsBack), { seed: 1 });
});
