// Runs each benchmark in test/bench, or those whose names contain one of the arguments.
import fs from "node:fs";
import path from "node:path";
import { node, prepareCheckout, root } from "./prepare-checkout.mjs";

prepareCheckout();
const wanted = process.argv.slice(2);
const names = fs
  .readdirSync(path.join(root, "test/bench"))
  .filter((name) => name.endsWith(".bench.mjs") && (wanted.length === 0 || wanted.some((part) => name.includes(part))));
if (names.length === 0) console.error(`no benchmark in test/bench matches ${wanted.join(" or ")}`);
const statuses = names.map((name) => {
  console.log(`\n== ${name}`);
  return node([path.join("test/bench", name)]);
});
process.exit(names.length > 0 && statuses.every((status) => status === 0) ? 0 : 1);
