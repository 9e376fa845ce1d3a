import type { Source } from "../../../source";
import type { ClassDeclaration, CompilationUnit, Expression, Import, Name, ParsedX10, TypeDefinition } from "../ast";
import type { Diagnostic } from "../../../source/diagnostic";
import { lexX10 } from "../lexer";
import { Cursor } from "./cursor";
import { parseMember } from "./declarations";
import { parseExpression } from "./expressions";
import { parseAnnotations } from "./types";

const parsed = new WeakMap<Source, ParsedX10>();

/** Never throws: what does not parse is reported as `syntax` and left in the tree as error nodes. */
export function parseX10(source: Source): ParsedX10 {
  let result = parsed.get(source);
  if (!result) {
    const { tokens, comments, diagnostics } = lexX10(source);
    const tree = parseUnit(new Cursor(source, tokens, diagnostics));
    result = { tree, comments, diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start) };
    parsed.set(source, result);
  }
  return result;
}

/** A source that is one expression, as typed into the debugger. */
export function parseX10Expression(source: Source): { expression: Expression; diagnostics: readonly Diagnostic[] } {
  const { tokens, diagnostics } = lexX10(source);
  const cursor = new Cursor(source, tokens, diagnostics);
  const expression = parseExpression(cursor);
  cursor.eat(";");
  if (!cursor.at("end")) cursor.expected("the end of the expression");
  return { expression, diagnostics };
}

function parseUnit(cursor: Cursor): CompilationUnit {
  const packageName = parsePackage(cursor);
  const imports: Import[] = [];
  const declarations: (ClassDeclaration | TypeDefinition)[] = [];
  let reportedStray = false;
  while (!cursor.at("end")) {
    if (cursor.eat(";")) continue;
    if (cursor.at("import")) {
      const declaration = parseImport(cursor);
      if (declarations.length > 0) cursor.report(declaration.span, "Imports must come before the first class.");
      imports.push(declaration);
      continue;
    }
    // One brace too many leaves every later member outside its class, and is one mistake.
    if (reportedStray && cursor.eat("}")) continue;
    const member = parseMember(cursor);
    if (member?.kind === "class" || member?.kind === "typedef") declarations.push(member);
    else if (member && !reportedStray) {
      const span = member.kind === "field" ? member.span : member.name.span;
      cursor.report(span, `A ${member.kind} must be inside a class, struct or interface.`);
      reportedStray = true;
    }
  }
  return { kind: "unit", span: cursor.source.span(0, cursor.source.text.length), packageName, imports, declarations };
}

function parsePackage(cursor: Cursor): Name[] {
  let index = cursor.index;
  while (["@", "name", ".", "(", "["].includes(cursor.kindAt(index))) {
    index = "([".includes(cursor.kindAt(index)) ? cursor.pastGroup(index) : index + 1;
  }
  if (cursor.kindAt(index) !== "package") return [];
  parseAnnotations(cursor);
  if (!cursor.expect("package")) return [];
  const path = [cursor.name()];
  while (cursor.eat(".")) path.push(cursor.name());
  cursor.endStatement();
  return path;
}

function parseImport(cursor: Cursor): Import {
  const { start } = cursor.next();
  const path = [cursor.name()];
  let onDemand = false;
  while (!onDemand && cursor.eat(".")) {
    onDemand = cursor.eat("*");
    if (!onDemand) path.push(cursor.name());
  }
  cursor.endStatement();
  return { kind: "import", span: cursor.spanFrom(start), path, onDemand };
}
