// The protocol's three vocabularies for what a name is.
import { CompletionItemKind as Item, SymbolKind as Symbol } from "vscode-languageserver/node";
import type { DefinitionKind } from "../features/language";

export const KINDS: Record<DefinitionKind, { symbol: Symbol; completion: Item; colour: string }> = {
  module: { symbol: Symbol.Module, completion: Item.Module, colour: "namespace" },
  class: { symbol: Symbol.Class, completion: Item.Class, colour: "class" },
  record: { symbol: Symbol.Struct, completion: Item.Struct, colour: "struct" },
  interface: { symbol: Symbol.Interface, completion: Item.Interface, colour: "interface" },
  enum: { symbol: Symbol.Enum, completion: Item.Enum, colour: "enum" },
  "enum constant": { symbol: Symbol.EnumMember, completion: Item.EnumMember, colour: "enumMember" },
  type: { symbol: Symbol.TypeParameter, completion: Item.TypeParameter, colour: "type" },
  "type parameter": { symbol: Symbol.TypeParameter, completion: Item.TypeParameter, colour: "typeParameter" },
  procedure: { symbol: Symbol.Function, completion: Item.Function, colour: "function" },
  method: { symbol: Symbol.Method, completion: Item.Method, colour: "method" },
  constructor: { symbol: Symbol.Constructor, completion: Item.Constructor, colour: "method" },
  operator: { symbol: Symbol.Operator, completion: Item.Operator, colour: "operator" },
  field: { symbol: Symbol.Field, completion: Item.Field, colour: "property" },
  variable: { symbol: Symbol.Variable, completion: Item.Variable, colour: "variable" },
  parameter: { symbol: Symbol.Variable, completion: Item.Variable, colour: "parameter" },
  label: { symbol: Symbol.Key, completion: Item.Reference, colour: "label" },
};
