// The directions in which imports may run. docs/architecture.md gives the reasons.

/** `from` may import nothing that matches `to`. An import of types alone counts too. */
const forbid = (name, from, to) => ({ name, severity: "error", from, to });
const path = (pattern, except) => ({ path: pattern, ...(except && { pathNot: except }) });

module.exports = {
  forbidden: [
    forbid("compiler-stands-alone", path("^compiler/"), path("^(language-server|runtime|extension)/")),
    forbid("server-runs-nothing", path("^language-server/"), path("^(runtime|extension)/")),
    forbid("runtime-knows-no-editor", path("^runtime/"), path("^(language-server|extension)/")),
    forbid(
      "languages-stay-apart",
      path("^(compiler|runtime)/(chapel|x10)/"),
      path("^(compiler|runtime)/(chapel|x10)/", "^[^/]+/$2/"),
    ),
    forbid("syntax-comes-first", path("^compiler/[^/]+/syntax/"), path("^compiler/[^/]+/(model|resolve)/")),
    forbid("model-is-a-leaf", path("^compiler/[^/]+/model/"), path("^compiler/[^/]+/resolve/")),
    forbid("formats-know-no-syntax", path("^compiler/formats/"), path("^compiler/(chapel|x10)/")),
    forbid("analysis-comes-first", path("^language-server/analysis/"), path("^language-server/(checks|features)/")),
    forbid("features-import-no-checks", path("^language-server/features/"), path("^language-server/checks/")),
    forbid("protocol-comes-last", path("^language-server/", "^language-server/lsp/"), path("^language-server/lsp/")),
    forbid("ir-is-a-leaf", path("^runtime/ir/"), path("^runtime/", "^runtime/ir/")),
    forbid(
      "machine-knows-no-language",
      path("^runtime/(ir|emit|machine|files|detectors)/"),
      path("^(compiler|runtime)/(chapel|x10)/"),
    ),
    forbid("emitter-knows-no-observer", path("^runtime/emit/"), path("^runtime/(debug|detectors|explore|recording)/")),
    forbid("machine-knows-only-the-ir", path("^runtime/machine/"), path("^runtime/", "^runtime/(machine|ir)/")),
    forbid("debug-model-is-a-leaf", path("^runtime/debug/model/"), path("^runtime/debug/", "^runtime/debug/model/")),
    forbid("only-the-editor-imports-vscode", path("^", "^extension/editor/"), path("^vscode$|/@types/vscode/")),
    forbid("only-lsp-speaks-lsp", path("^", "^(language-server/lsp|extension/editor)/"), path("/vscode-language")),
    forbid("only-the-extension-speaks-dap", path("^", "^extension/"), path("/@vscode/debug")),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
