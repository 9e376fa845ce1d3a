// An error must be caught, or the procedure must say `throws`. A prototype module, and a file that declares none, may
// leave the errors of calls unhandled.
import type { Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { pathTo, walk } from "../../syntax/ast-walk";
import type { Scope } from "../../model/scope";
import type { Call, Stmt } from "../../model/typed";
import { type Node, partsOf, someStatement } from "../../model/typed-walk";
import type { Breach } from "./exemption";

/** The library's other procedures may say `throws` where Chapel's do not. */
const THROWING_LIBRARY = /^(open|openReader|openWriter|reader|writer)$/;

function throws({ target: { symbol, scope, name } }: Call): boolean {
  if (!symbol?.node.throws || symbol.node.attributes.some((attribute) => attribute.name.text === "pragma"))
    return false;
  return !scope.library || THROWING_LIBRARY.test(name);
}

function callsIn(nodes: readonly Node[], found: Call[] = []): Call[] {
  for (const node of nodes) {
    if (node.kind === "call" && throws(node)) found.push(node);
    if (node.kind !== "closure" || node.within) callsIn(partsOf(node), found);
  }
  return found;
}

const catchesAll = ({ type }: ast.Catch): boolean => {
  const named = type?.kind === "decorated" ? type.operand : type;
  return !named || (named.kind === "identifier" && named.name === "Error");
};

const holds = ({ span }: ast.Node, inner: Span): boolean => span.start <= inner.start && inner.end <= span.end;

/** Whether no error gets out of `owner` from `span`. Code that stands elsewhere, such as a field's default, is let be. */
function isHandled(owner: ast.Node, span: Span): boolean {
  if (owner.span.source !== span.source || !holds(owner, span)) return true;
  const path = pathTo(owner, span.start).filter((node) => holds(node, span));
  let halts = false;
  walk(path[path.length - 1], (node) => void (halts ||= node.kind === "try-expression" && node.halts));
  return (
    halts ||
    path.some((node) => {
      if (node.kind === "try-expression") return node.halts;
      if (node.kind === "try") return node.halts || (holds(node.body, span) && node.catches.some(catchesAll));
      return node !== owner && (node.kind === "procedure" || node.kind === "aggregate" || node.kind === "formal");
    })
  );
}

export function unhandledErrors(body: readonly Stmt[], { module, routine }: Scope): Breach[] {
  const declared = module?.node;
  const procedure = routine.instance?.symbol?.node;
  const isLenient = declared?.prototype || declared?.attributes.some(({ name }) => name.text === "pragma");
  if (!declared || isLenient || procedure?.throws || (routine.instance && !procedure)) return [];
  const remedy = procedure ? `, or declare '${procedure.name.text}' with 'throws'` : "";
  return callsIn(body).flatMap(({ span, target }) =>
    span && !isHandled(procedure ?? declared, span)
      ? {
          span,
          message: `'${target.name}' may throw, and nothing here handles that: write 'try!', or catch every error${remedy}`,
        }
      : [],
  );
}

const CONTAINS_ERRORS = /^(try|on|begin|cobegin|sync|manage|defer|procedure)$/;

/** The `throw` statements that plainly leave a procedure that does not say `throws`. */
export function undeclaredThrows(body: readonly Stmt[], { routine }: Scope): Breach[] {
  const procedure = routine.instance?.symbol?.node;
  if (!procedure?.body || procedure.throws || !someStatement(body, ({ kind }) => kind === "throw")) return [];
  const message = `'${procedure.name.text}' throws here, so it must be declared with 'throws'`;
  const breaches: Breach[] = [];
  walk(procedure.body, (node) => {
    // A branch that params have ruled out has no steps.
    if (node.kind === "throw" && someStatement(body, (each) => each.kind === "step" && each.span === node.span))
      breaches.push({ span: node.span, message });
    return !CONTAINS_ERRORS.test(node.kind) && (node.kind !== "loop" || node.loop === "for");
  });
  return breaches;
}
