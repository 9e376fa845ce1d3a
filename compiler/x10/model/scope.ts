// Nested regions of source, and what each brings into view.
import type { Span } from "../../source";
import type * as ast from "../syntax/ast";
import { errorAt, type Expression, type Label, type Return } from "./bound";
import type { ClassSymbol, Local, TypeDefinitionSymbol } from "./symbols";
import type { ClassType, Type, TypeParameter } from "./types";
import type { Help, Unit, World } from "./world";

/** What a type name can mean. `via` is the type through which a member was found. */
export type TypeEntry =
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "declared"; readonly symbol: ClassSymbol | TypeDefinitionSymbol; readonly via?: ClassType };

/** A body that `return` leaves, and that `break` and `continue` cannot. */
export interface Frame {
  readonly kind: "method" | "constructor" | "closure" | "at expression" | "at" | "async" | "initializer";
  /** Absent while the result type is being inferred from `returns`. */
  readonly result?: Type;
  readonly resultSyntax?: ast.Type;
  readonly returns: Return[];
  /** Present for the frames that take the outer locals they use with them. */
  readonly captures?: Map<Local, Span>;
  /** The captures that the frame assigns to. */
  readonly assigned?: Set<Local>;
  /** An `at` whose place is not known to be the one where it starts. */
  readonly leavesPlace?: boolean;
}

/** A statement that `break`, and for a loop `continue`, can name. */
export interface JumpTarget {
  readonly label: Label;
  readonly kind: "loop" | "switch" | "labeled";
  readonly names: readonly string[];
}

/** `subtype <: supertype`, which a guard lets the code under it assume. */
export interface TypeFact {
  readonly subtype: Type;
  readonly supertype: Type;
}

export interface ScopeTraits {
  /** The body of this class. */
  readonly owner?: ClassSymbol;
  /** The signature and body of one member of a class. */
  readonly member?: "static" | "instance";
  readonly typeParameters?: readonly TypeParameter[];
  readonly guard?: ast.Constraint;
  readonly frame?: Frame;
  readonly jump?: JumpTarget;
  /** In a constraint, the value that is constrained. */
  readonly self?: Expression;
  /** The variable whose type this is. Its own name there means `self`. */
  readonly selfName?: string;
  /** The body of a `finish`. */
  readonly finish?: true;
  /** The clock of a `clocked finish`. */
  readonly clock?: Local;
  /** The type that `offer` takes. */
  readonly offers?: Type;
  readonly offersSyntax?: ast.Type;
  /** An expression typed into the debugger: it sees private members, and only the locals declared before here. */
  readonly inspecting?: Span;
}

export class Scope {
  readonly locals = new Map<string, Local>();
  readonly types = new Map<string, TypeEntry[]>();
  /** `this`, in an instance member's scope. */
  receiver?: Local;
  facts?: readonly TypeFact[];

  constructor(
    readonly world: World,
    readonly unit: Unit,
    readonly parent?: Scope,
    readonly traits: ScopeTraits = {},
  ) {
    for (const type of traits.typeParameters ?? []) this.declareType(type.name, { kind: "type", type });
    if (traits.member === "instance" && parent?.traits.owner) {
      const { type, span } = parent.traits.owner;
      this.receiver = { kind: "local", role: "this", name: "this", type, span, mutable: false, scope: this };
    }
  }

  /** Given a `span`, the new scope is the one that completion finds there. */
  child(traits: ScopeTraits = {}, span?: Span): Scope {
    const scope = new Scope(this.world, this.unit, this, traits);
    if (span) this.world.notesOn(span)?.scopes.push({ span, scope });
    return scope;
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    const scopes: Scope[] = [this];
    for (let scope = this.parent; scope; scope = scope.parent) scopes.push(scope);
    return scopes;
  }

  nearest<Trait extends keyof ScopeTraits>(trait: Trait): ScopeTraits[Trait] {
    return this.traits[trait] ?? this.parent?.nearest(trait);
  }

  declareType(name: string, entry: TypeEntry): void {
    this.types.set(name, [entry, ...(this.types.get(name) ?? [])]);
  }

  declare(name: ast.Name, type: Type, details: Partial<Local> = {}): Local {
    const { text, span } = name;
    const local: Local = {
      kind: "local",
      role: "variable",
      name: text,
      span,
      type,
      mutable: false,
      scope: this,
      ...details,
    };
    this.locals.set(text, local);
    this.world.refer(name, local);
    return local;
  }

  /** A local that has no name in the source. */
  temporary(type: Type, span: Span, mutable: boolean = false): Local {
    return { kind: "local", role: "temporary", name: "temporary", type, span, mutable, scope: this };
  }

  /** Reports a fault in the program, and stands for the expression that has it. */
  reject(span: Span, message: string, help?: Help): Expression {
    this.world.report({ code: "invalid-program", span, message, ...help });
    return errorAt(span);
  }

  /** As `reject`, for something that may only be missing from what Homeplace can see. */
  miss(span: Span, message: string, help?: Help): Expression {
    this.world.report({ code: "invalid-program", span, message, ...help, isDoubtful: true });
    return errorAt(span);
  }

  /** Reports code that is beyond one of the limits of Homeplace. */
  exceed(span: Span, message: string): Expression {
    this.world.report({ code: "limit", span, message });
    return errorAt(span);
  }

  /** Reports something that is right X10, but that Homeplace lacks. */
  refuse(span: Span, what: string): Expression {
    this.world.report({ code: "unsupported", span, message: `Homeplace does not support ${what}` });
    return errorAt(span);
  }
}
