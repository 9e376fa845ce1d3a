import js from "@eslint/js";
import tseslint from "typescript-eslint";

const source = ["compiler/**/*.ts", "extension/**/*.ts", "language-server/**/*.ts", "runtime/**/*.ts"];

const nodeGlobals = [
  "module",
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
);
