// The file that `homeplace` names. Compiling the command line's own JavaScript would be much of a short run, so this
// starts it from the engine's code cache, which the build leaves beside it.
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";

/** Set by the build. The engine would accept the cache of any other source of the same length. */
declare const COMMAND_HASH: string;

const file = path.join(__dirname, "command.js");
const cacheFile = path.join(__dirname, `command-${COMMAND_HASH}-${process.versions.v8}-${process.arch}.cache`);
const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
const warmingUp = process.env.HOMEPLACE_WARM_UP !== undefined;
const load = createRequire(file);

if (cachedData || warmingUp) {
  // The build keeps the bundle to ASCII, which reads faster as Latin-1.
  const text = `(function(require,module,exports,__filename,__dirname){${fs.readFileSync(file, "latin1")}\n})`;
  const script = new vm.Script(text, { filename: file, cachedData });
  if (warmingUp) {
    process.on("exit", () => {
      fs.writeFileSync(`${cacheFile}.part`, script.createCachedData());
      fs.renameSync(`${cacheFile}.part`, cacheFile);
    });
  }
  const exports = {};
  script.runInThisContext()(load, { exports }, exports, file, __dirname);
} else {
  // This is another engine than the build's, such as VS Code's. Node 22 and later can keep a cache of their own.
  if ("enableCompileCache" in Module && typeof Module.enableCompileCache === "function") Module.enableCompileCache();
  load(file);
}
