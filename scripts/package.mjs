// Packs the built extension as a .vsix: at the path given, or else in the checkout under its usual name.
import { createVSIX } from "@vscode/vsce";
import { root } from "./prepare-checkout.mjs";

await createVSIX({
  cwd: root,
  packagePath: process.argv[2],
  // The bundles hold all the code, and the manual's links are relative.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
