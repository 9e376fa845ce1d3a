// Runs the tests, and ends on the line `N passed, N failed`. Arguments go to vitest.
import fs from "node:fs";
import path from "node:path";
import { node, prepareCheckout, root } from "./prepare-checkout.mjs";

prepareCheckout();
const file = path.join(root, "test-results/results.json");
fs.rmSync(file, { force: true });
const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${file}`];
const status = node(["node_modules/vitest/vitest.mjs", "run", ...reporters, ...process.argv.slice(2)]);

const results = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
const { numPassedTests: passed = 0, numFailedTests = 0, numPendingTests: skipped = 0 } = results;
// A file that does not load fails the run with no failed test.
const failed = Math.max(numFailedTests, status === 0 ? 0 : 1);
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
process.exit(status);
