// The annotations that change what a program does. Where X10's back ends differ, Homeplace is the Java one.
import type * as ast from "../../syntax/ast";
import type { Scope } from "../../model/scope";

const DEFINED_MACROS = ["MANAGED"];

export function findAnnotation(annotations: readonly ast.Annotation[], name: string): ast.Annotation | undefined {
  return annotations.find((annotation) => annotation.type.name.text === name);
}

function firstText({ type }: ast.Annotation): string | undefined {
  const [first] = type.args;
  return first?.kind === "string" ? first.value : undefined;
}

/** Refuses foreign code, unless `@Native` has an X10 body beside it to run, or can wait until it is called. */
export function checkAnnotations(annotations: readonly ast.Annotation[], scope: Scope, canRun = false): void {
  for (const annotation of annotations) {
    const name = annotation.type.name.text;
    if (name === "CUDA") scope.refuse(annotation.span, "CUDA kernels (@CUDA)");
    if (name === "Native" && canRun) continue;
    if (["Native", "NativeRep", "NativeClass"].includes(name) && firstText(annotation) === "java") {
      scope.refuse(annotation.span, `native Java or C++ code (@${name})`);
    }
  }
}

/** Whether `@Ifdef` or `@Ifndef` leaves a statement out. */
export function isLeftOut(annotations: readonly ast.Annotation[]): boolean {
  return annotations.some((annotation) => {
    const defined = DEFINED_MACROS.includes(firstText(annotation) ?? "");
    return annotation.type.name.text === (defined ? "Ifndef" : "Ifdef");
  });
}
