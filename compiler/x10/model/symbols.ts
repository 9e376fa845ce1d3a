// What declarations declare. Signatures and bodies are resolved when they are first asked for.
import type { Span } from "../../source";
import type * as ast from "../syntax/ast";
import type { Body, Expression } from "./bound";
import type { Scope } from "./scope";
import { type ClassType, classType, type Type, type TypeParameter, UNKNOWN } from "./types";

export type Declared = ClassSymbol | TypeDefinitionSymbol | MethodSymbol | FieldSymbol | Local | TypeParameter;

/** Works out what a symbol is asked for. The symbols hold the answers, and know none of the rules. */
export interface Resolver {
  type(syntax: ast.Type, scope: Scope): Type;
  supertypes(symbol: ClassSymbol): Type[];
  initializer(field: FieldSymbol, syntax: ast.Expression): Body;
  parameters(variables: readonly ast.Variable[], scope: Scope): Local[];
  result(method: MethodSymbol): Type;
  body(method: MethodSymbol): Body;
}

export interface Local {
  readonly kind: "local";
  readonly role: "variable" | "parameter" | "index" | "this" | "temporary";
  readonly name: string;
  readonly span: Span;
  readonly type: Type;
  readonly mutable: boolean;
  readonly scope: Scope;
  readonly declaration?: ast.Variable;
  /** The value that a `val` is declared with. */
  readonly value?: Expression;
}

export function declareTypeParameters(names: readonly ast.Name[], scope: Scope): TypeParameter[] {
  return names.map((name) => {
    const parameter: TypeParameter = { kind: "parameter", key: scope.world.newKey(), name: name.text, span: name.span };
    scope.world.refer(name, parameter);
    return parameter;
  });
}

export class TypeDefinitionSymbol {
  readonly kind = "typedef";
  readonly name: string;
  readonly span: Span;

  constructor(
    readonly declaration: ast.TypeDefinition,
    readonly scope: Scope,
  ) {
    this.name = declaration.name.text;
    this.span = declaration.name.span;
    scope.world.refer(declaration.name, this);
  }
}

export class ClassSymbol {
  readonly kind = "class";
  readonly key: string;
  /** Empty for an anonymous class. */
  readonly name: string;
  readonly span: Span;
  readonly form: ast.ClassDeclaration["form"];
  /** An `inner` class has an enclosing instance; a `local` one is declared in a body and captures from it. */
  readonly nesting: "top" | "static" | "inner" | "local";
  readonly outer?: ClassSymbol;
  readonly qualifiedName: string;
  /** The simple name, for a class of `x10.lang`. */
  readonly builtin?: string;
  readonly typeParameters: readonly TypeParameter[];
  /** The type parameters of the enclosing classes and methods that it can use, then its own. */
  readonly parameters: readonly TypeParameter[];
  readonly type: ClassType;
  readonly scope: Scope;
  /** The fields in which a local class keeps what it captures. */
  readonly captured = new Map<Local, FieldSymbol>();
  /** While a local class is being resolved its captures still grow, and work that needs them waits here. */
  waiting?: (() => void)[];
  private declared?: Members;
  private parents?: readonly Type[];
  private knownDepth?: number;
  private initializers?: Scope;

  constructor(
    readonly declaration: ast.ClassDeclaration,
    readonly enclosing: Scope,
  ) {
    const { world, unit } = enclosing;
    this.key = world.newKey();
    this.name = declaration.name.text;
    this.span = declaration.name.span;
    this.form = declaration.form;
    this.outer = enclosing.nearest("owner");
    this.nesting = nestingOf(declaration, enclosing);
    const prefix = this.outer?.qualifiedName ?? unit.packageName;
    this.qualifiedName = (prefix && `${prefix}.`) + (this.name || `Anonymous$${declaration.span.start}`);
    if (!this.outer && prefix === "x10.lang" && unit.source.library) this.builtin = this.name;
    this.typeParameters = declareTypeParameters(declaration.typeParameters, enclosing);
    const inherits = this.nesting === "inner" || this.nesting === "local";
    this.parameters = [...(inherits ? typeParametersAround(enclosing) : []), ...this.typeParameters];
    this.type = classType(this, this.parameters);
    const traits = { owner: this, typeParameters: this.typeParameters, guard: declaration.guard };
    this.scope = enclosing.child(traits, declaration.span);
    if (this.name) world.refer(declaration.name, this);
  }

  get displayName(): string {
    return this.name || `anonymous ${this.supertypes[0]?.kind === "class" ? this.supertypes[0].symbol.name : "class"}`;
  }

  get topLevel(): ClassSymbol {
    return this.outer?.topLevel ?? this;
  }

  /** The superclass first, if there is one. Empty while they are being resolved, since that looks names up here. */
  get supertypes(): readonly Type[] {
    if (!this.parents) {
      this.parents = [];
      const { world } = this.scope;
      this.parents = world.onDemand(this.span, () => world.resolver.supertypes(this)) ?? [UNKNOWN];
    }
    return this.parents;
  }

  /** How many supertypes its longest line of inheritance has. */
  get depth(): number {
    const above = (): number[] => this.supertypes.map((each) => (each.kind === "class" ? each.symbol.depth + 1 : 0));
    return (this.knownDepth ??= Math.max(0, ...above()));
  }

  get superclass(): ClassType | undefined {
    const [first] = this.supertypes;
    return first?.kind === "class" && first.symbol.form === "class" ? first : undefined;
  }

  get members(): Members {
    return (this.declared ??= declareMembers(this));
  }

  /** What each instance holds, apart from what it inherits: properties, fields, and the hidden fields. */
  get instanceFields(): FieldSymbol[] {
    const { fields, outerInstance } = this.members;
    const declared = [...fields.values()].filter((field) => !field.isStatic);
    return [...declared, ...(outerInstance ? [outerInstance] : []), ...this.captured.values()];
  }

  /** The initializers of the instance fields share one `this`. */
  get initializerScope(): Scope {
    return (this.initializers ??= this.scope.child({ member: "instance" }));
  }

  has(modifier: ast.Modifier): boolean {
    return this.declaration.modifiers.includes(modifier);
  }
}

function nestingOf(declaration: ast.ClassDeclaration, enclosing: Scope): ClassSymbol["nesting"] {
  if (!enclosing.parent) return "top";
  const { owner } = enclosing.traits;
  if (!owner) return "local";
  const isStatic = declaration.modifiers.includes("static") || declaration.form !== "class";
  return isStatic || owner.form === "interface" ? "static" : "inner";
}

function typeParametersAround(scope: Scope): readonly TypeParameter[] {
  const { owner, member, typeParameters = [] } = scope.traits;
  if (owner) return owner.parameters;
  return member === "static" || !scope.parent
    ? typeParameters
    : [...typeParametersAround(scope.parent), ...typeParameters];
}

export interface Members {
  readonly fields: ReadonlyMap<string, FieldSymbol>;
  readonly methods: ReadonlyMap<string, readonly MethodSymbol[]>;
  /** An anonymous class gets its constructor from the `new` that declares it. */
  readonly constructors: MethodSymbol[];
  readonly types: ReadonlyMap<string, readonly (ClassSymbol | TypeDefinitionSymbol)[]>;
  readonly outerInstance?: FieldSymbol;
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

function declareMembers(owner: ClassSymbol): Members {
  const { declaration, scope } = owner;
  const fields = new Map<string, FieldSymbol>();
  const methods = new Map<string, MethodSymbol[]>();
  const constructors: MethodSymbol[] = [];
  const types = new Map<string, (ClassSymbol | TypeDefinitionSymbol)[]>();
  const addField = (variable: ast.Variable, modified: ast.Modified): void => {
    const { name } = variable;
    if (!name) return;
    if (fields.has(name.text)) scope.reject(name.span, `${owner.displayName} already has a field ${name.text}`);
    else fields.set(name.text, new FieldSymbol(owner, name, modified, variable));
  };
  for (const property of declaration.properties) {
    if (owner.form !== "interface") addField(property, { modifiers: ["property", "public"], annotations: [] });
    else if (property.name) append(methods, property.name.text, propertyMethod(owner, property.name, property));
  }
  for (const member of declaration.members) {
    switch (member.kind) {
      case "field":
        for (const variable of member.variables) addField(variable, member);
        break;
      case "method":
        append(methods, member.name.text, new MethodSymbol(owner, member));
        break;
      case "constructor":
        constructors.push(new MethodSymbol(owner, member));
        break;
      case "class":
        append(types, member.name.text, new ClassSymbol(member, scope));
        break;
      case "typedef":
        append(types, member.name.text, new TypeDefinitionSymbol(member, scope));
        break;
    }
  }
  if (constructors.length === 0 && owner.form !== "interface" && owner.name) {
    constructors.push(implicitConstructor(owner, declaration.properties));
  }
  const outer = owner.nesting === "inner" ? owner.outer : undefined;
  const outerInstance = outer && FieldSymbol.hidden(owner, `${outer.displayName}.this`, outer.type);
  return { fields, methods, constructors, types, outerInstance };
}

const PLAIN_SIGNATURE = { annotations: [], typeParameters: [], parameters: [], throws: [], returnBounded: false };

/** A property of an interface is a method that each class implements with a property of its own. */
function propertyMethod(owner: ClassSymbol, name: ast.Name, { span, type }: ast.Variable): MethodSymbol {
  const modifiers = ["public", "property"] as const;
  return new MethodSymbol(owner, {
    ...PLAIN_SIGNATURE,
    kind: "method",
    span,
    name,
    modifiers,
    isOperator: false,
    returnType: type,
  });
}

/** The constructor of a class that declares none. It has no body, and takes the class's properties. */
export function implicitConstructor(owner: ClassSymbol, properties: readonly ast.Variable[]): MethodSymbol {
  const { span } = owner;
  const parameters = properties.map((each) => ({ ...each, name: each.name && { ...each.name } }));
  const name = { text: "this", span };
  return new MethodSymbol(
    owner,
    { ...PLAIN_SIGNATURE, kind: "constructor", span, name, modifiers: ["public"], parameters },
    true,
  );
}

export class FieldSymbol {
  readonly kind = "field";
  readonly name: string;
  readonly span: Span;
  readonly isStatic: boolean;
  readonly mutable: boolean;
  private knownType?: Type;
  private code?: Body | "resolving";

  constructor(
    readonly owner: ClassSymbol,
    name: ast.Name,
    readonly modified: ast.Modified,
    /** Absent for a hidden field. */
    readonly declaration?: ast.Variable,
  ) {
    this.name = name.text;
    this.span = name.span;
    this.isStatic = declaration !== undefined && (this.has("static") || owner.form === "interface");
    this.mutable = declaration?.mutable ?? false;
    if (declaration) owner.scope.world.refer(name, this);
  }

  static hidden(owner: ClassSymbol, text: string, type: Type): FieldSymbol {
    const field = new FieldSymbol(owner, { text, span: owner.span }, { modifiers: [], annotations: [] });
    field.knownType = type;
    return field;
  }

  /** Undefined where the type is inferred. */
  get declaredType(): Type | undefined {
    const { declaration } = this;
    if (declaration?.type && !(declaration.bounded && declaration.initializer)) {
      this.knownType ??= this.owner.scope.world.resolver.type(declaration.type, this.owner.initializerScope);
    }
    return this.knownType;
  }

  get type(): Type {
    const type = this.declaredType ?? this.initializer?.result;
    if (!type) this.owner.scope.reject(this.span, `The type of ${this.name} cannot be inferred; declare it`);
    return type ?? UNKNOWN;
  }

  /** Returns the field's first value. Undefined when there is none, and while it is being resolved. */
  get initializer(): Body | undefined {
    const syntax = this.declaration?.initializer;
    if (syntax && !this.code) {
      this.code = "resolving";
      const { world } = this.owner.scope;
      this.code = world.onDemand(this.span, () => world.resolver.initializer(this, syntax));
    }
    return this.code === "resolving" ? undefined : this.code;
  }

  has(modifier: ast.Modifier): boolean {
    return this.modified.modifiers.includes(modifier);
  }
}

/** A method, an operator or a constructor. */
export class MethodSymbol {
  readonly kind = "method";
  readonly name: string;
  readonly span: Span;
  readonly isStatic: boolean;
  readonly isConstructor: boolean;
  readonly typeParameters: readonly TypeParameter[];
  /** Set while the body is being resolved, so that a recursive call can see the results found so far. */
  resolving?: Scope;
  private ownScope?: Scope;
  private formals?: readonly Local[];
  private knownResult?: Type;
  private code?: Body;

  constructor(
    readonly owner: ClassSymbol,
    readonly declaration: ast.MethodDeclaration | ast.ConstructorDeclaration,
    readonly isImplicit: boolean = false,
  ) {
    this.name = declaration.name.text;
    this.span = declaration.name.span;
    this.isStatic = this.has("static");
    this.isConstructor = declaration.kind === "constructor";
    this.typeParameters = declareTypeParameters(declaration.typeParameters, owner.scope);
    if (!isImplicit) owner.scope.world.refer(declaration.name, this);
  }

  get scope(): Scope {
    const { typeParameters, declaration } = this;
    const member = this.isStatic ? "static" : "instance";
    return (this.ownScope ??= this.owner.scope.child(
      { member, typeParameters, guard: declaration.guard },
      declaration.span,
    ));
  }

  get parameters(): readonly Local[] {
    const { world } = this.scope;
    return (this.formals ??= world.firmly(() => world.resolver.parameters(this.declaration.parameters, this.scope)));
  }

  get parameterTypes(): Type[] {
    return this.parameters.map((parameter) => parameter.type);
  }

  get result(): Type {
    if (this.knownResult) return this.knownResult;
    const { world } = this.scope;
    const result = world.onDemand(this.span, () => world.resolver.result(this)) ?? UNKNOWN;
    if (!this.resolving) this.knownResult = result;
    return result;
  }

  get isAbstract(): boolean {
    return !this.declaration.body && !this.isConstructor && !this.has("native");
  }

  /** Of an abstract or native method, only the tests of its guard and parameters. */
  get body(): Body {
    const { world } = this.scope;
    return (this.code ??= world.firmly(() => world.resolver.body(this)));
  }

  /** Gives an anonymous class's constructor the code that its `new` calls for. */
  define(body: Body): void {
    this.formals = body.parameters;
    this.code = body;
  }

  has(modifier: ast.Modifier): boolean {
    return this.declaration.modifiers.includes(modifier);
  }
}
