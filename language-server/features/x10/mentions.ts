// Every name of an X10 file, and what it means.
import { analysisOf } from "../../analysis/x10/analysis";
import { oncePerSource, type Project } from "../../../compiler/project";
import { Source, type Span } from "../../../compiler/source";
import type * as ast from "../../../compiler/x10/syntax/ast";
import { childrenOf } from "../../../compiler/x10/syntax/ast-walk";
import type { X10Analysis } from "../../../compiler/x10/resolve/analysis";
import type { MethodUse } from "../../../compiler/x10/model/bound";
import { APPLY } from "../../../compiler/x10/resolve/calls/calls";
import { findMethods } from "../../../compiler/x10/resolve/names/members";
import type { Declared, MethodSymbol } from "../../../compiler/x10/model/symbols";
import { showType, type Type, UNKNOWN } from "../../../compiler/x10/model/types";
import { type Definition, distinct, type Mention, type Signature, signatureText } from "../language";
import { definitionOf, headingOf, signatureOf } from "./definitions";
import { candidatesAt, lookUp, type Site } from "./lookup";
import { syntacticMeaningOf } from "./syntactic-names";

/** The resolver keeps no notes on the library, so a library file that the user opens is read as one of theirs. */
export const editorAnalysisOf = oncePerSource((source, project): X10Analysis => {
  return analysisOf(source.library ? new Source(source.path, source.text) : source, project);
});

export const mentionsOf = oncePerSource((source: Source, project: Project): Mention[] => {
  const analysis = editorAnalysisOf(source, project);
  return sitesOf(analysis.syntax.tree)
    .filter(({ name }) => name.text !== "" && name.span.end > name.span.start)
    .sort((a, b) => a.name.span.start - b.name.span.start)
    .map((site) => new X10Mention(site, analysis));
});

export function sitesOf(tree: ast.CompilationUnit): Site[] {
  const sites: Site[] = [];
  const pending: Omit<Site, "name" | "declares">[] = [{ node: tree }];
  for (let place = pending.pop(); place; place = pending.pop()) {
    const { declared, used } = namesIn(place.node);
    for (const name of declared) sites.push({ ...place, name, declares: true });
    for (const name of used) sites.push({ ...place, name, declares: false });
    for (const node of childrenOf(place.node)) pending.push({ node, parent: place });
  }
  return sites;
}

function namesIn(node: ast.Node): { declared: readonly ast.Name[]; used: readonly ast.Name[] } {
  switch (node.kind) {
    case "class":
    case "typedef":
    case "method":
    case "constructor":
      return { declared: [node.name, ...node.typeParameters], used: [] };
    case "variable":
      return { declared: node.name ? [node.name, ...node.components] : node.components, used: [] };
    case "labeled":
      return { declared: [node.label], used: [] };
    case "break":
    case "continue":
      return { declared: [], used: node.label ? [node.label] : [] };
    case "import":
      return { declared: [], used: node.path };
    case "namedType":
    case "identifier":
    case "member":
      return { declared: [], used: [node.name] };
    default:
      return { declared: [], used: [] };
  }
}

class X10Mention implements Mention {
  readonly name: string;
  readonly span: Span;
  private found: Declared[] | undefined;

  constructor(
    private readonly site: Site,
    private readonly analysis: X10Analysis,
  ) {
    this.name = site.name.text;
    this.span = site.name.span;
  }

  get role(): Mention["role"] {
    const { node, parent, declares } = this.site;
    if (declares) return "declaration";
    if (this.call) return "call";
    const above = parent?.node;
    return (above?.kind === "assign" || above?.kind === "increment") && above.target === node ? "write" : "read";
  }

  meanings(): Definition[] {
    const written = syntacticMeaningOf(this.site);
    return written ? [written] : this.symbols.map((each) => definitionOf(isImplicit(each) ? each.owner : each));
  }

  roughMeanings(): Definition[] {
    return this.meanings();
  }

  headings(): string[] {
    const written = syntacticMeaningOf(this.site);
    if (written) return [written.heading()];
    const { use, valueType } = this;
    return this.symbols.map((symbol) =>
      symbol.kind === "method"
        ? signatureText(signatureOf(symbol, use?.method === symbol ? use : undefined))
        : headingOf(symbol, valueType),
    );
  }

  types(): Definition[] {
    const classesIn = (type: Type): Definition[] =>
      type.kind === "class" ? [definitionOf(type.symbol), ...type.args.flatMap(classesIn)] : [];
    const called = this.use && this.call && this.analysis.typeOf(this.call);
    return distinct(this.symbols.flatMap((symbol) => classesIn(this.valueType ?? called ?? typeOf(symbol))));
  }

  signatures(): Signature[] {
    const [symbol] = this.symbols;
    const scope = this.analysis.scopeAt(this.span.start);
    const isValue = symbol?.kind === "local" || symbol?.kind === "field";
    const type = isValue ? (this.valueType ?? symbol.type) : UNKNOWN;
    if (type.kind === "function") {
      const parameters = type.parameters.map((each) => ({ name: "", text: showType(each) }));
      return [{ before: this.name, parameters, after: `: ${showType(type.result)}`, definition: definitionOf(symbol) }];
    }
    const candidates = isValue ? findMethods(type, APPLY, undefined, scope) : candidatesAt(this.site, this.analysis);
    return candidates.map(({ method, owner }) => signatureOf(method, { owner, typeArguments: [] }));
  }

  private get symbols(): Declared[] {
    const constructor = this.use?.method.isConstructor && this.use.method.owner.name === this.name && this.use.method;
    return (this.found ??= constructor ? [constructor] : lookUp(this.site, this.analysis));
  }

  /** The call or `new` that this name is the subject of. */
  private get call(): ast.Call | ast.New | undefined {
    const { node, parent } = this.site;
    const above = parent?.node;
    if (above?.kind === "call" && above.callee === node) return above;
    return above?.kind === "new" && above.type === node ? above : undefined;
  }

  private get use(): MethodUse | undefined {
    const bound = this.call && this.analysis.boundOf(this.call);
    const value = bound?.kind === "sequence" ? bound.value : bound;
    return value?.kind === "call" ? value : value?.kind === "new" ? value.construction : undefined;
  }

  private get valueType(): Type | undefined {
    const { node } = this.site;
    const type = node.kind === "identifier" || node.kind === "member" ? this.analysis.typeOf(node) : UNKNOWN;
    return type.kind === "unknown" ? undefined : type;
  }
}

function isImplicit(symbol: Declared): symbol is MethodSymbol {
  return symbol.kind === "method" && symbol.isImplicit;
}

function typeOf(symbol: Declared): Type {
  if (symbol.kind === "method") return symbol.isConstructor ? symbol.owner.type : symbol.result;
  return symbol.kind === "typedef" || symbol.kind === "parameter" ? UNKNOWN : symbol.type;
}
