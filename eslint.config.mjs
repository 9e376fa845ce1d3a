import js from "@eslint/js";
import tseslint from "typescript-eslint";

const source = ["compiler/**/*.ts", "extension/**/*.ts", "language-server/**/*.ts", "runtime/**/*.ts"];

/** Imports run one way: extension, then runtime, then language-server. */
function forbid(files, patterns, ignores = []) {
  const rule = ["error", { patterns: patterns.map((regex) => ({ regex, message: "See docs/architecture.md." })) }];
  return { files, ignores, rules: { "no-restricted-imports": rule } };
}

const nodeGlobals = [
  "process",
  "console",
  "Buffer",
  "URL",
  "performance",
  "setTimeout",
  "clearTimeout",
  "structuredClone",
];

export default tseslint.config(
  { ignores: ["dist/", "test-results/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["**/*.{mjs,cjs}"],
    languageOptions: { globals: Object.fromEntries(nodeGlobals.map((g) => [g, "readonly"])) },
  },
  {
    files: source,
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  forbid(["language-server/**"], ["/runtime/", "/extension/", "^vscode"], ["language-server/lsp/**"]),
  forbid(["language-server/lsp/**"], ["/runtime/", "/extension/", "^vscode$"]),
  forbid(["runtime/**"], ["/extension/", "^vscode", "^@vscode/"]),
  forbid(["extension/**"], ["^vscode$"], ["extension/editor/**"]),
);
