// What a Chapel file says of modules and other files, by its syntax alone.
import path from "node:path";
import type * as ast from "../chapel/syntax/ast";
import { walk } from "../chapel/syntax/ast-walk";
import { parseChapel } from "../chapel/syntax/parser";
import { type Source, type Span, textOf } from "../source";

export interface FileMention {
  readonly file: string;
  readonly span: Span;
}

export interface Directives {
  /** Its top-level modules, the one that the file itself may be included. */
  readonly modules: readonly string[];
  /** The first name of each path in a `use` or `import`. */
  readonly uses: readonly ast.Name[];
  /** The names that it declares and that `use` could take besides top-level modules: submodules, enums and aliases. */
  readonly usable: readonly string[];
  readonly includes: readonly FileMention[];
  readonly requires: readonly FileMention[];
  readonly configs: readonly DeclaredConfig[];
}

export interface DeclaredConfig {
  readonly module: string;
  readonly name: string;
  readonly storage: ast.Storage;
  /** Its type, where that shows at a glance and bears on how a value is spelt. */
  readonly holds: "string" | "bool" | undefined;
}

const known = new WeakMap<Source, Directives>();

export function directivesOf(source: Source): Directives {
  const directives = known.get(source) ?? readDirectives(source);
  known.set(source, directives);
  return directives;
}

function readDirectives(source: Source): Directives {
  const { dir, name: stem } = path.parse(source.path);
  const { tree } = parseChapel(source);
  const explicit = tree.statements.filter((statement) => statement.kind === "module");
  const isModule = explicit.length === 0 || tree.statements.some(({ kind }) => kind !== "module" && kind !== "empty");
  const uses: ast.Name[] = [];
  const usable: string[] = [];
  const includes: FileMention[] = [];
  const requires: FileMention[] = [];
  const configs: DeclaredConfig[] = [];
  const modules: ast.Module[] = [];
  const moduleAround = ({ span }: ast.Node): string =>
    modules.findLast((module) => span.end <= module.span.end)?.name.text ?? stem;
  walk(tree, (node) => {
    if (node.kind === "module") modules.push(node);
    if (node.kind === "module" || node.kind === "enum" || node.kind === "include") usable.push(node.name.text);
    if (node.kind === "include") {
      includes.push({ file: path.join(dir, moduleAround(node), `${node.name.text}.chpl`), span: node.span });
    } else if (node.kind === "use" || node.kind === "import") {
      for (const { path: named, alias, limit } of node.clauses) {
        const first = firstName(named);
        if (first) uses.push(first);
        usable.push(...[alias, ...(limit?.names ?? []).map((each) => each.alias)].flatMap((name) => name?.text ?? []));
      }
    } else if (node.kind === "require") {
      for (const value of node.values) {
        if (value.kind !== "string" || !value.value.endsWith(".chpl")) continue;
        requires.push({ file: path.resolve(dir, value.value), span: value.span });
      }
    } else if (node.kind === "variables") {
      const { storage } = node;
      for (const variable of node.variables) {
        if (variable.pattern.kind !== "binding") continue;
        const name = variable.pattern.name.text;
        if (storage === "type") usable.push(name);
        if (node.config) configs.push({ module: moduleAround(node), name, storage, holds: plainTypeOf(variable) });
      }
    }
  });
  return {
    modules: isModule ? [stem] : explicit.map(({ name }) => name.text),
    uses,
    usable,
    includes,
    requires,
    configs,
  };
}

function plainTypeOf({ type, init }: ast.Variable): DeclaredConfig["holds"] {
  const name = type ? textOf(type.span) : init?.kind;
  return name === "string" || name === "bool" ? name : undefined;
}

function firstName(node: ast.Expression): ast.Name | undefined {
  if (node.kind === "member") return firstName(node.object);
  const isRelative = node.kind === "identifier" && (node.name === "this" || node.name === "super");
  return node.kind === "identifier" && !isRelative ? { text: node.name, span: node.span } : undefined;
}
