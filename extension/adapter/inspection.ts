// DAP's requests about a stopped program: threads, stacks and values.
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Arguments, LocaleSummary, ValueSummary } from "../../runtime/debug/model/protocol";
import type { Handlers, Target } from "./target";

/** What the responses to `variables`, `evaluate`, `setVariable` and `setExpression` have in common. */
function valueBody({
  type,
  container = 0,
  elementCount = 0,
  bytes,
  virtual,
}: ValueSummary): Omit<DebugProtocol.Variable, "name" | "value"> {
  return {
    type,
    variablesReference: container,
    indexedVariables: elementCount > 0 ? elementCount : undefined,
    memoryReference: bytes === undefined ? undefined : String(bytes),
    presentationHint: virtual ? { kind: "virtual", attributes: ["readOnly"] } : undefined,
  };
}

async function complete(
  { ask, coordinates }: Target,
  { text, column, frameId }: DebugProtocol.CompletionsArguments,
): Promise<object> {
  const typed = text.slice(0, coordinates.runtimeColumn(column) - 1);
  const receiver = /([\w$]+(?:\.[\w$]+)*)\.[\w$]*$/.exec(typed)?.[1];
  const containers = async (): Promise<{ container?: number }[]> =>
    receiver !== undefined
      ? [await ask("evaluate", { text: receiver, frame: frameId, purpose: "watch" })]
      : frameId === undefined
        ? []
        : ask("scopes", { frame: frameId });
  // Half-typed text often means nothing yet.
  const found = await containers().catch(() => []);
  const lists = await Promise.all(
    found.map(({ container }) => (container ? ask("children", { container, part: "named" }) : [])),
  );
  const targets = lists.flat().filter(({ virtual }) => !virtual);
  return {
    targets: targets.map(({ name, type }) => ({ label: name, detail: type, type: receiver ? "field" : "variable" })),
  };
}

export function inspectionHandlers(target: Target): Handlers {
  const { ask } = target;
  const assign = async (args: Arguments<"assign">): Promise<object> => {
    const value = await ask("assign", args);
    return { value: value.text, ...valueBody(value) };
  };
  return {
    stackTrace: async ({ threadId, startFrame, levels }: DebugProtocol.StackTraceArguments) => {
      const { frames, total } = await ask("stack", { task: threadId, start: startFrame, count: levels });
      const stackFrames = frames.map(({ id, name, label, place }): DebugProtocol.StackFrame => ({
        id,
        name,
        presentationHint: label ? "label" : undefined,
        ...(place ? target.coordinates.editorPlace(place) : { line: 0, column: 0 }),
      }));
      return { stackFrames, totalFrames: total };
    },
    scopes: async ({ frameId }: DebugProtocol.ScopesArguments) => ({
      scopes: (await ask("scopes", { frame: frameId })).map(({ name, container }): DebugProtocol.Scope => ({
        name,
        variablesReference: container,
        presentationHint: name === "Locals" ? "locals" : undefined,
        expensive: false,
      })),
    }),
    variables: async ({
      variablesReference: container,
      filter: part,
      start,
      count,
    }: DebugProtocol.VariablesArguments) => {
      const children = await ask("children", { container, part, start, count });
      return {
        variables: children.map((each) => ({
          name: each.name,
          value: each.text,
          evaluateName: each.expression,
          ...valueBody(each),
        })),
      };
    },
    evaluate: async ({ expression: text, frameId: frame, context = "repl" }: DebugProtocol.EvaluateArguments) => {
      const purpose = context === "repl" ? "console" : context === "hover" ? "hover" : "watch";
      const value = await ask("evaluate", { text, frame, purpose });
      if (value.changed && target.client.supportsInvalidatedEvent) target.tell("invalidated", { areas: ["variables"] });
      return { result: value.text, ...valueBody(value) };
    },
    setVariable: ({ variablesReference: container, name, value }: DebugProtocol.SetVariableArguments) =>
      assign({ container, name, value }),
    setExpression: ({ expression: name, frameId: frame, value }: DebugProtocol.SetExpressionArguments) =>
      assign({ name, frame, value }),
    completions: (args: DebugProtocol.CompletionsArguments) => complete(target, args),
    readMemory: async ({ memoryReference, offset = 0, count }: DebugProtocol.ReadMemoryArguments) => {
      const { base64: data } = await ask("readBytes", { container: Number(memoryReference), offset, count });
      return { address: String(offset), data, unreadableBytes: count - Buffer.byteLength(data, "base64") };
    },
    source: async ({ source, sourceReference }: DebugProtocol.SourceArguments) => {
      const { text } = await ask("source", { path: target.coordinates.runtimePath({ sourceReference, ...source }) });
      return { content: text };
    },
    "homeplace/report": () => ask("report", {}),
    "homeplace/locales": async (): Promise<{ locales: LocaleSummary[] }> => ({ locales: await ask("locales", {}) }),
  };
}
