// Turns one IR function into JavaScript.
import type { IrFunction } from "../ir/ir";
import { enter } from "../machine/accesses";
import type { Closure, Code, Instrumentation } from "../machine/closure";
import { CodeFrame, type CompiledFunction, postpone, type Resume } from "../machine/frames";
import { CLOSE, registers, SUSPENDED } from "../machine/registers";
import { CALL_NANOSECONDS } from "../machine/work";
import { FunctionText } from "./function-text";
import { newCell } from "./locations";
import { lastPoint, plainText, resumingText } from "./pieces";
import { StatementWriter } from "./statements";

/** Words of native stack, of about 120,000, after which a task's frames move to the heap. The rest is for the compiler. */
const DEEPEST = 40_000;
/** The words of a native frame beyond its variables. */
const FRAME_WEIGHT = 24;
/** A coroutine's frame starts at the first point of its function. */
const COROUTINE_ENTRY = 1;

let functionsMade = 0;

function save(compiled: CompiledFunction, closure: Closure, pc: number, locals: unknown[]): object {
  registers.unwound.push(new CodeFrame(compiled, closure, pc, locals));
  return SUSPENDED;
}

function writePrologue(out: FunctionText, closure: string): void {
  const { target, analysis } = out;
  [...analysis.free].forEach((variable, index) => {
    out.pieces.push(`v${out.bind(variable, out.slot(), true).slot}=${closure}.captures[${index}];`);
  });
  target.parameters.forEach((parameter, slot) => {
    if (out.bind(parameter, slot).boxed) out.pieces.push(`v${slot}=${newCell(out, parameter, `v${slot}`)};`);
  });
  if (!out.instrumentation.accesses) return;
  out.activationSlot = out.slot();
  if (out.user) {
    out.pieces.push(`v${out.activationSlot}=${out.constant(enter)}(${out.constant(target)});`);
  } else {
    out.siteSlot = out.slot();
    out.pieces.push(`v${out.activationSlot}=R.activation;v${out.siteSlot}=R.site;`);
  }
}

function writeBody(out: FunctionText): void {
  const statements = new StatementWriter(out);
  out.slotCount = out.top = out.target.parameters.length;
  if (out.target.coroutine) {
    out.point("");
    const then = out.nested(() => statements.leave("undefined"));
    out.pieces.push({ kind: "if", test: `v===${out.constant(CLOSE)}`, then, otherwise: [] });
  }
  writePrologue(out, out.target.coroutine ? "this.closure" : "this");
  const depthCheck = out.pieces.length;
  if (!out.target.coroutine) out.point(`if(d>${DEEPEST})break s;`);
  if (out.user) out.pieces.push(`R.work+=${CALL_NANOSECONDS};`);
  statements.write(out.analysis.body);
  statements.leave("undefined");
  if (!out.target.coroutine && out.widestCall < 0) out.pieces.splice(depthCheck, 1);
}

function evaluate(out: FunctionText, text: string): unknown {
  // The engine shares code, and what it has learnt about it, between equal texts; the count keeps each its own.
  const body = `"use strict";return(${text})//${functionsMade++}`;
  if (process.env.HOMEPLACE_TRACE === "code") process.stderr.write(`// ${out.target.name}\n${text}\n`);
  return new Function("R", "S", ...out.constants.values(), body)(registers, SUSPENDED, ...out.constants.keys());
}

export function compileFunction(target: IrFunction, instrumentation: Instrumentation): Code {
  const out = new FunctionText(target, instrumentation);
  writeBody(out);
  const slots = Array.from({ length: out.slotCount }, (_, slot) => `v${slot}`);
  const deepen = out.widestCall < 0 ? "" : `d+=${FRAME_WEIGHT + slots.length + out.scratch.size + out.widestCall};`;
  const guarded = (text: string): string => `s:try{${text}}catch(e){R.raised=e}\n`;

  let resume: Resume | undefined;
  const makeResume = (): Resume => {
    const locals = [
      "L=this.locals",
      "pc=this.pc",
      "r=pc",
      "y=S",
      ...out.scratch,
      ...slots.map((name, slot) => `${name}=L[${slot}]`),
    ];
    const store = slots.map((name, slot) => `L[${slot}]=${name};`).join("");
    const epilogue = `this.pc=pc;${store}if(y===S)R.unwound.push(this);return y`;
    // Only a coroutine is resumed by another function, and so with native frames below it.
    const depthCheck = target.coroutine && deepen ? `if(d>${DEEPEST})return ${out.constant(postpone)}(this,v);` : "";
    return evaluate(
      out,
      `function(d,v){${depthCheck}let ${locals};${deepen}\n${guarded(resumingText(out.pieces))}${epilogue}}`,
    ) as Resume;
  };
  const { points, activationSlot } = out;
  const compiled: CompiledFunction = { target, points, activationSlot, resumer: () => (resume ??= makeResume()) };

  const head = `function(${["d", ...slots.slice(0, target.parameters.length)]})`;
  const locals = `let ${["pc=0", ...out.scratch, ...slots.slice(target.parameters.length)]};`;
  let body: string;
  if (target.coroutine)
    body = `return new ${out.constant(CodeFrame)}(${out.constant(compiled)},this,${COROUTINE_ENTRY},[${slots}])`;
  else if (!out.user && lastPoint(out.pieces) === 0) body = plainText(out.pieces);
  else
    body = `${deepen}\n${guarded(plainText(out.pieces))}return ${out.constant(save)}(${out.constant(compiled)},this,pc,[${slots}])`;
  // Both casts stand for what the texts above define.
  return evaluate(out, `${head}{${locals}${body}}`) as Code;
}
