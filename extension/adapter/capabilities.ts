import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Filter } from "../../runtime/debug/model/protocol";

const FILTERS: Record<Filter, Omit<DebugProtocol.ExceptionBreakpointsFilter, "filter">> = {
  uncaught: {
    label: "Uncaught Errors",
    description: "Stop where an error that its task does not catch is thrown, at a halt and at a deadlock.",
    default: true,
  },
  thrown: { label: "All Errors", description: "Stop wherever an error is thrown." },
  finding: {
    label: "Findings",
    description: "Stop at a data race, a file hazard or another finding.",
    default: true,
  },
  "file-write": {
    label: "File Writes",
    description: "Stop after a write to a file.",
    supportsCondition: true,
    conditionDescription: "A path, a range of bytes such as 100..199, or both",
  },
  "place-change": {
    label: "Locale or Place Changes",
    description: "Stop at a task's first statement on another locale or place.",
  },
};

export const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  exceptionBreakpointFilters: Object.entries(FILTERS).map(([filter, rest]) => ({ filter, ...rest })),
  supportsStepBack: true,
  supportsSingleThreadExecutionRequests: true,
  supportsRestartRequest: true,
  supportsCancelRequest: true,
  supportsTerminateRequest: true,
  supportTerminateDebuggee: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ["."],
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsReadMemoryRequest: true,
};
