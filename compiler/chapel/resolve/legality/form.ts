// Declarations and statements that parse, and that Chapel refuses for their form alone, called or not.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { bindingsOf, childrenOf, walk } from "../../syntax/ast-walk";
import type { Breach } from "./exemption";

type Report = (at: { readonly span: Span }, message: string) => void;

/** Where a node stands. */
interface Setting {
  /** The nearest declaration around it. */
  readonly owner: ast.Module | ast.Aggregate | ast.Procedure | ast.Interface | undefined;
  readonly isDirect: boolean;
  readonly moduleDepth: number;
  /** Within a `defer`: the loops and labels that are within it too. */
  readonly deferred: readonly (string | undefined)[] | undefined;
}

const BUILT_IN_TYPES = /^(bool|u?int|real|imag|complex)$/;

const isName = (node: ast.Node | undefined, name: RegExp): boolean =>
  node?.kind === "identifier" && name.test(node.name);

/** The nodes of a procedure's own code. */
function ownNodes(body: ast.Node): ast.Node[] {
  const nodes: ast.Node[] = [];
  walk(body, (node) => {
    nodes.push(node);
    return node.kind !== "procedure" && node.kind !== "aggregate";
  });
  return nodes;
}

function callsOf(body: ast.Node, object: RegExp, method: string): ast.Call[] {
  return ownNodes(body)
    .filter((node) => node.kind === "call")
    .filter(({ callee }) => callee.kind === "member" && callee.name.text === method && isName(callee.object, object));
}

/** Every path through the body must make the call once. */
function judgeSingleCall(body: ast.Block, object: RegExp, method: string, report: Report): void {
  const has = (node: ast.Node | undefined): boolean => node !== undefined && callsOf(node, object, method).length > 0;
  const what = `the call of '${method}'`;
  for (const node of has(body) ? ownNodes(body) : []) {
    if (node.kind === "if" && has(node.then) !== has(node.otherwise))
      report(node, `${what} must be in both branches, or in neither`);
    else if (/^(loop|while|do-while)$/.test(node.kind) && has(node)) report(node, `${what} cannot stand in a loop`);
    else if (node.kind === "block")
      for (const again of node.statements.filter((each) => each.kind === "expression" && has(each)).slice(1))
        report(again, `${what} can be made only once`);
  }
}

function judgeSpecialMethod(node: ast.Procedure, { owner }: Setting, report: Report): void {
  const { name, formals, body } = node;
  if (/^(init=?|deinit)$/.test(name.text) && isName(node.receiver, BUILT_IN_TYPES))
    report(name, `only a class, a record or a union can declare '${name.text}'`);
  if (name.text === "deinit") {
    if (formals.length > 0) report(name, "'deinit' cannot have formals");
    if (node.parenless) report(name, "'deinit' must have parentheses");
    if (node.returnType) report(name, "'deinit' cannot declare a return type");
  }
  if (name.text === "init=" && formals.length !== 1) report(name, "'init=' must have exactly one formal");
  if (name.text === "postinit" && body) judgeSingleCall(body, /^super$/, "postinit", report);
  if (name.text !== "init" || !body) return;
  judgeSingleCall(body, /^this$/, "init", report);
  const hidden = formals.flatMap(({ pattern }) => bindingsOf(pattern)).map((binding) => binding.name.text);
  const fields = owner?.kind === "aggregate" && !node.receiver ? owner.members.flatMap(declaredNames) : [];
  for (const part of formals.flatMap(({ init }) => (init ? ownNodes(init) : []))) {
    if (part.kind !== "identifier" || hidden.includes(part.name)) continue;
    if (fields.some(({ name, by }) => name.text === part.name && by.kind === "variables"))
      report(part, `the field '${part.name}' has no value yet, so the formals of an initializer cannot use it`);
  }
}

function judgeProcedure(node: ast.Procedure, setting: Setting, report: Report): void {
  const { name, body, returnIntent } = node;
  const { owner, isDirect } = setting;
  const isMethod =
    node.receiver !== undefined || (isDirect && (owner?.kind === "aggregate" || owner?.kind === "interface"));
  if (isMethod) judgeSpecialMethod(node, setting, report);
  else if (node.thisIntent)
    report(name, `'${name.text}' is no method, so it has no 'this' to give the intent '${node.thisIntent}'`);
  if (node.formals.filter(({ variadic }) => variadic).length > 1)
    report(name, "only one formal can take a variable number of actuals");
  if (node.keyword === "iter" && (returnIntent === "param" || returnIntent === "type"))
    report(name, `an iterator cannot yield a ${returnIntent}`);
  if (!body && node.linkage !== "extern" && owner?.kind !== "interface")
    report(name, `'${name.text}' has no body, and is not 'extern'`);
  const ends = (each: ast.Node): boolean =>
    each.kind === "return" ? each.value !== undefined : each.kind === "throw" || isName(each, /^(halt|compilerError)$/);
  if (body && node.keyword === "proc" && returnIntent?.endsWith("ref") && !ownNodes(body).some(ends))
    report(name, `'${name.text}' is declared to return a reference, and returns nothing`);
}

function declaredNames(by: ast.Statement): { name: ast.Name; by: ast.Statement }[] {
  if (by.kind === "variables")
    return by.variables.flatMap(({ pattern }) => bindingsOf(pattern)).map(({ name }) => ({ name, by }));
  const isNamed =
    by.kind === "module" || by.kind === "aggregate" || by.kind === "enum" || (by.kind === "procedure" && !by.receiver);
  return isNamed ? [{ name: by.name, by }] : [];
}

/** Only procedures can share a name. */
function judgeRedefinitions(statements: readonly ast.Statement[], report: Report): void {
  const firsts = new Map<string, { name: ast.Name; by: ast.Statement }>();
  for (const { name, by } of statements.flatMap(declaredNames)) {
    const first = firsts.get(name.text);
    if (!first) firsts.set(name.text, { name, by });
    else if (name.text !== "_" && (by.kind !== "procedure" || first.by.kind !== "procedure"))
      report(first.name, `'${name.text}' is defined more than once in this scope`);
  }
}

function judgeClause({ path, limit }: ast.UseClause, { moduleDepth }: Setting, report: Report): void {
  let start = path;
  while (start.kind === "member") start = start.object;
  if (isName(start, /^super$/) && moduleDepth < 2) report(path, "a top-level module has no 'super'");
  const aliases = limit?.names.flatMap(({ alias }) => alias ?? []) ?? [];
  for (const [position, alias] of aliases.entries())
    if (aliases.findIndex(({ text }) => text === alias.text) < position)
      report(alias, `two things are renamed '${alias.text}'`);
}

function judge(node: ast.Node, setting: Setting, report: Report): void {
  const { owner, isDirect, deferred } = setting;
  const inModule = isDirect && (owner === undefined || owner.kind === "module");
  switch (node.kind) {
    case "procedure":
      return judgeProcedure(node, setting, report);
    case "module":
      if (!inModule) report(node.name, "a module can be declared only in a file or in another module");
      return judgeRedefinitions(node.statements, report);
    case "file":
    case "block":
      return judgeRedefinitions(node.statements, report);
    case "variables":
      return node.config && !inModule
        ? report(node, "a 'config' can be declared only at the top level of a module")
        : undefined;
    case "select":
      if (node.cases.length === 0) report(node, "a 'select' needs at least one 'when'");
      if (node.cases.filter(({ values }) => values.length === 0).length > 1)
        report(node, "a 'select' can have only one 'otherwise'");
      return;
    case "use-clause":
      return judgeClause(node, setting, report);
    case "break":
    case "continue":
      return deferred?.includes(node.label?.text) === false
        ? report(node, `'${node.kind}' cannot leave a 'defer'`)
        : undefined;
    case "return":
      return deferred && report(node, "'return' cannot leave a 'defer'");
    default:
      return;
  }
}

function settingWithin(node: ast.Node, outer: Setting): Setting {
  const { kind } = node;
  if (kind === "module" || kind === "aggregate" || kind === "procedure" || kind === "interface")
    return {
      owner: node,
      isDirect: true,
      moduleDepth: outer.moduleDepth + Number(kind === "module"),
      deferred: undefined,
    };
  if (kind === "file")
    return {
      ...outer,
      moduleDepth: Number(node.statements.some((each) => each.kind !== "module" && each.kind !== "empty")),
    };
  if (kind === "defer") return { ...outer, isDirect: false, deferred: [] };
  if (outer.deferred && /^(loop|while|do-while|label)$/.test(kind))
    return { ...outer, deferred: [...outer.deferred, kind === "label" ? node.name.text : undefined] };
  return outer.isDirect && kind !== "forwarding" ? { ...outer, isDirect: false } : outer;
}

const judged = new WeakMap<ast.SourceFile, readonly Breach[]>();

export function breachesOfForm(file: ast.SourceFile): readonly Breach[] {
  const known = judged.get(file);
  if (known) return known;
  const breaches: Breach[] = [];
  const report: Report = ({ span }, message) => void breaches.push({ span, message });
  // A long chain of operators is a deep tree, so this keeps its own stack.
  const pending: [ast.Node, Setting][] = [
    [file, { owner: undefined, isDirect: true, moduleDepth: 0, deferred: undefined }],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, setting] = next;
    judge(node, setting, report);
    const inner = settingWithin(node, setting);
    for (const child of childrenOf(node)) pending.push([child, inner]);
  }
  judged.set(
    file,
    breaches.sort((first, second) => first.span.start - second.span.start),
  );
  return breaches;
}
