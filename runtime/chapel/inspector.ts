import { type CodeOutline, type CompiledExpression, ExpressionError, type Inspector } from "../inspection";
import type { Linker } from "./linker";

export class ChapelInspector implements Inspector {
  constructor(readonly linker: Linker) {}

  outline(): CodeOutline {
    return { lines: [], functions: [] };
  }

  compileExpression(): CompiledExpression {
    throw new ExpressionError("Homeplace cannot evaluate Chapel expressions yet");
  }
}
