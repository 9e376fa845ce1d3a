// Bundles each entry point into dist/. Names given as arguments select the bundles to build.
import { build } from "esbuild";

const node = { platform: "node", target: "node20", external: ["vscode", "bufferutil", "utf-8-validate"] };

const bundles = {
  homeplace: { ...node, entry: "extension/cli/main.ts", banner: { js: "#!/usr/bin/env node" } },
  extension: { ...node, entry: "extension/editor/activate.ts" },
  // It is written into each page, so it is kept small.
  views: { platform: "browser", target: "es2022", minify: true, entry: "extension/views/browser/main.ts" },
};

const wanted = process.argv.slice(2);
await Promise.all(
  Object.entries(bundles)
    .filter(([name]) => wanted.length === 0 || wanted.includes(name))
    .map(([name, { entry, ...options }]) =>
      build({ ...options, entryPoints: [entry], outfile: `dist/${name}.js`, bundle: true, logLevel: "warning" }),
    ),
);
