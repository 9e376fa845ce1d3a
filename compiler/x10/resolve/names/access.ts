// What one package may use of another. `private` is a matter for the search for members, which passes such ones over.
import { contains } from "../../../source/spans";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../model/symbols";
import type { Unit } from "../../model/world";
import { classesOf } from "./members";
import { inheritsFrom, isUnsure } from "../types/subtyping";

/** Narrowest first. */
export const ACCESS = ["private", "package", "protected", "public"] as const;

type Member = ClassSymbol | FieldSymbol | MethodSymbol;

function ownerOf(member: Member): ClassSymbol | undefined {
  return member.kind === "class" ? member.outer : member.owner;
}

export function accessOf(member: Member): (typeof ACCESS)[number] {
  if (ownerOf(member)?.form === "interface" || member.has("property")) return "public";
  return ACCESS.find((access) => access !== "package" && member.has(access)) ?? "package";
}

/** Our library's modifiers are not always those of X10's, so only the user's own are held against a use. */
export function checkAccess({ notes, packageName, scope }: Unit): void {
  for (const [{ text, span }, member] of notes?.names ?? []) {
    if (member.kind !== "class" && member.kind !== "field" && member.kind !== "method") continue;
    const owner = ownerOf(member);
    const home = (member.kind === "class" ? member : member.owner).scope.unit;
    const access = accessOf(member);
    if (home.source.library || home.packageName === packageName || access === "public" || access === "private")
      continue;
    // An override leaves the method that it overrides within reach, and an overload may be the one that is meant.
    const namesakes =
      member.kind === "method"
        ? classesOf(member.owner.type, scope).flatMap(({ symbol }) => symbol.members.methods.get(member.name) ?? [])
        : [];
    const isReachable = (each: MethodSymbol): boolean =>
      accessOf(each) === "public" || each.scope.unit.packageName === packageName;
    if (namesakes.some(isReachable)) continue;
    const owners = [...(owner ? [owner] : []), ...namesakes.map((each) => each.owner)];
    const isHeir = ({ declaration, type }: ClassSymbol): boolean =>
      contains(declaration.span, span) &&
      (owners.some((each) => inheritsFrom(type.symbol, each)) || isUnsure(type, scope));
    if (access === "protected" && notes?.classes.some(isHeir)) continue;
    const who = access === "protected" ? "its own package and subclasses" : "its own package";
    scope.reject(span, `${text} is not public, so only ${who} can use it`, {
      related: [{ span: member.span, message: `${member.name} is declared here` }],
    });
  }
}
