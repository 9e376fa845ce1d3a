import fs from "node:fs";
import path from "node:path";
import { packageFolder } from "../../compiler/source/loader";

export function version(): string {
  return JSON.parse(fs.readFileSync(path.join(packageFolder(), "package.json"), "utf8")).version;
}
