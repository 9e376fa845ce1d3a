import type { Diagnostic, Fix } from "../../../compiler/source/diagnostic";
import { lineOf, type Span, textOf } from "../../../compiler/source";
import { lineBreakAt } from "../../../compiler/source/spans";
import { pathTo } from "../../../compiler/x10/syntax/ast-walk";
import { parseX10 } from "../../../compiler/x10/syntax/parser";

import type { At, Expression } from "../../../compiler/x10/model/bound";
import type { ClassSymbol, FieldSymbol, Local } from "../../../compiler/x10/model/symbols";
import { bindingsOf, builtinName, showType, substitute, type Type } from "../../../compiler/x10/model/types";
import type { Check } from "../check";
import { boundNodesOf } from "../../analysis/x10/analysis";
import { headOf } from "../../analysis/x10/at-head";
import { nodesUnder, unconverted } from "../../analysis/x10/bound-walk";
import { copiesItself, type CopyUse, copyUsesIn, implementsInterface, leadsTo } from "./copies";

/** The way from a value to a part of it that cannot travel. */
interface Obstacle {
  readonly fields: readonly FieldSymbol[];
  readonly type: Type;
  /** No field on the way can be null. */
  readonly certain: boolean;
}

export const checkAtUnserializable: Check = (source, project) =>
  boundNodesOf(source, project).flatMap((node) =>
    node.kind === "at" ? [...unserializableCaptures(node), ...emptyTransients(node)] : [],
  );

function unserializableCaptures(at: At): Diagnostic[] {
  return [...at.captures].flatMap(([local, use]): Diagnostic[] => {
    const obstacle = at.shared.has(local) ? undefined : obstacleIn(local.type, new Set());
    if (!obstacle) return [];
    const { fields, type, certain } = obstacle;
    const byAccident = local.role === "this" && !textOf(use).startsWith("this");
    const captured = byAccident ? `this, for the sake of ${textOf(use)}` : local.name;
    const holder = [local.name, ...fields.map(({ name }) => name)].join(".");
    const outcome = certain ? "so it throws" : "so unless that is null it throws";
    const cure =
      fields.length > 0
        ? "Copy what the block needs into vals first, or make the field transient"
        : "Make it inside the block, or reach it through a GlobalRef";
    return [
      {
        span: headOf(at.span),
        severity: certain ? "error" : "warning",
        code: "at-unserializable",
        message: `This at copies ${captured}. ${holder} is a ${showType(type)}, which cannot be serialized, ${outcome} NotSerializableException. ${cure}.`,
        related: [
          { span: use, message: `${local.name} is captured here` },
          ...fields.slice(-1).map(({ span }) => ({ span, message: "This field cannot travel" })),
        ],
        fixes: byAccident ? copyFieldsFirst(at, local) : [],
      },
    ];
  });
}

function obstacleIn(type: Type, seen: Set<ClassSymbol>): Obstacle | undefined {
  if (type.kind !== "class" || seen.has(type.symbol) || copiesItself(type)) return undefined;
  const { symbol } = type;
  if (implementsInterface(symbol, "x10.io.Unserializable")) return { fields: [], type, certain: true };
  if (symbol.span.source.library) {
    const element = /^(?:Rail|Cell)$/.test(builtinName(type) ?? "") ? obstacleIn(type.args[0], seen) : undefined;
    return element && { ...element, certain: false };
  }
  seen.add(symbol);
  const obstacles = symbol.instanceFields.flatMap((field) => {
    const inner = field.has("transient") ? undefined : obstacleIn(substitute(field.type, bindingsOf(type)), seen);
    return inner ? [{ ...inner, fields: [field, ...inner.fields], certain: inner.certain && isNeverNull(field) }] : [];
  });
  return (
    obstacles.find(({ certain }) => certain) ??
    obstacles.at(0) ??
    (symbol.superclass && obstacleIn(symbol.superclass, seen))
  );
}

function isNeverNull(field: FieldSymbol): boolean {
  const { declaration, owner, mutable } = field;
  if (!declaration) return true;
  if (mutable) return false;
  const isNew = (value: Expression): boolean => unconverted(value).kind === "new";
  const assigned = owner.members.constructors
    .flatMap(({ body }) => nodesUnder(body.statements))
    .flatMap((node) =>
      node.kind === "assign" && node.target.kind === "field" && node.target.field === field ? [node.value] : [],
    );
  return declaration.initializer
    ? declaration.initializer.kind === "new"
    : assigned.length > 0 && assigned.every(isNew);
}

/** A local of the same name hides each field, so the block itself stays as it is. */
function copyFieldsFirst(at: At, self: Local): Fix[] {
  const nodes = nodesUnder(at.statements);
  const isSelf = (node: (typeof nodes)[number]): boolean => node.kind === "local" && node.local === self;
  const reads = nodes.flatMap((node) =>
    node.kind === "field" && isSelf(node.object) && textOf(node.span) === node.field.name ? [node.field] : [],
  );
  const travels = (field: FieldSymbol): boolean => !field.has("transient") && !obstacleIn(field.type, new Set());
  const isAssigned = nodes.some(
    (node) => node.kind === "assign" && node.target.kind === "field" && isSelf(node.target.object),
  );
  const statement = statementAround(at.span);
  if (!statement || isAssigned || reads.length !== nodes.filter(isSelf).length || !reads.every(travels)) return [];
  const { source, start } = statement;
  const names = [...new Set(reads.map(({ name }) => name))];
  // The new locals would hide the fields from the rest of the enclosing block too, which a `var` could tell.
  if (reads.some(({ mutable }) => mutable)) return [];
  const text = names.map((name) => `val ${name} = this.${name};${lineBreakAt(statement)}`).join("");
  return [
    { title: `Copy ${names.join(", ")} into a val before the at`, edits: [{ span: source.span(start, start), text }] },
  ];
}

function statementAround({ source, start }: Span): Span | undefined {
  const path = pathTo(parseX10(source).tree, start + 1);
  return path.findLast((node, index) => node.span.start <= start && path[index - 1]?.kind === "block")?.span;
}

function emptyTransients(at: At): Diagnostic[] {
  const uses = copyUsesIn(at);
  return uses.flatMap((use): Diagnostic[] => {
    const position = use.path.steps.findIndex((step) => step !== "element" && step.has("transient"));
    const field = use.path.steps[position];
    if (position < 0 || field === "element" || use.nested) return [];
    const path = { ...use.path, steps: use.path.steps.slice(0, position + 1) };
    // The block may know that the field is empty, and test it or fill it.
    const tends = (other: CopyUse): boolean =>
      leadsTo(other.path, path) &&
      (other.path.steps.length === path.steps.length
        ? other.kind === "emptiness test" || (other.kind === "write" && other.span.start <= use.span.start)
        : other.kind !== "read" && other.span.end <= use.span.start);
    if (uses.some(tends)) return [];
    const empty = field.type.kind === "class" && field.type.symbol.form === "struct" ? "zero" : "null";
    const message = `${field.name} is transient, so it is ${empty} in the copy of ${path.root.name} that the at on line ${lineOf(at.span)} made. Copy it into a val before the at.`;
    const related = [{ span: field.span, message: "Declared transient here" }];
    return [{ span: use.span, severity: "warning", code: "at-unserializable", message, related }];
  });
}
