// Types and params as Chapel prints them.
import { castImaginary, castReal } from "../../../formats/chapel/reals";
import { structureOf } from "../declarations/aggregates";
import { typeValue } from "../../model/build";
import { tryMethod } from "../calls/calls";
import { constantName } from "../declarations/enums";
import { attempt } from "../../model/failure";
import { type Composite, type Family, type ParamValue, type Type, isOpen, typeOfComposite } from "../../model/types";

export function typeName(type: Type): string {
  switch (type.kind) {
    case "int":
    case "uint":
    case "real":
    case "imag":
      return `${type.kind}(${type.width})`;
    case "enum":
      return type.node.name.text;
    case "record":
      return compositeName(type.composite);
    case "class": {
      const name = compositeName(type.composite);
      return `${type.management ? `${type.management} ` : ""}${name}${type.nilable ? "?" : ""}`;
    }
    case "tuple": {
      const [first] = type.elements;
      const homogeneous = first !== undefined && type.elements.every((element) => element === first);
      return homogeneous ? `${type.elements.length}*${typeName(first)}` : `(${type.elements.map(typeName).join(",")})`;
    }
    case "storage":
      return `storage of ${typeName(type.element)}`;
    case "opaque":
      return type.name;
    case "iterator":
      return "iterator";
    case "procedure": {
      const formals = type.formals.map(
        ({ name, passing, type }) => `${passing === "value" ? "" : `${passing} `}${name}: ${typeName(type)}`,
      );
      return `proc(${formals.join(", ")})${type.result.kind === "void" ? "" : `: ${typeName(type.result)}`}`;
    }
    case "family":
      return familyName(type);
    default:
      return type.kind;
  }
}

function familyName({ name, management, nilable }: Family): string {
  if (name === "class") return `${management ?? "class"}${nilable ? "?" : ""}`;
  return name === "any" ? "?" : name === "array" ? "[]" : name;
}

const names = new WeakMap<Composite, string>();

export function compositeName(composite: Composite): string {
  let name = names.get(composite);
  if (name === undefined) {
    names.set(composite, (name = structuralName(composite)));
    names.set(composite, (name = libraryName(composite) ?? name));
  }
  return name;
}

function libraryName(composite: Composite): string | undefined {
  const { scope } = composite.aggregate;
  if (!scope.library || isOpen(composite)) return undefined;
  const receiver = typeValue(typeOfComposite(composite, "borrowed"));
  const given = attempt(scope, () => tryMethod(scope.aside(), receiver, "chpl_name", []));
  return given?.kind === "param" ? String(given.value) : undefined;
}

function structuralName({ aggregate, args }: Composite): string {
  const name = aggregate.scope.library ? aggregate.name.replace(/^chpl_/, "") : aggregate.name;
  const { generics } = structureOf(aggregate);
  const parts = args.flatMap((argument, index) => {
    if (!argument) return [];
    const label = args.slice(0, index).includes(undefined) ? `${generics[index].name.text}=` : "";
    if (argument.value === undefined) return [label + typeName(argument.type)];
    const text = paramText(argument.type, argument.value);
    return [label + (argument.type.kind === "string" ? `"${text}"` : text)];
  });
  return parts.length === 0 ? name : `${name}(${parts.join(",")})`;
}

/** What a cast to `string` gives. */
export function paramText(type: Type, value: ParamValue): string {
  if (type.kind === "enum") return constantName(type, Number(value));
  if (typeof value !== "number") return String(value);
  return type.kind === "imag" ? castImaginary(value) : castReal(value);
}
