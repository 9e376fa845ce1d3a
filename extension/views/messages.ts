// What the editor and its views say to each other.
import type { Site, Update } from "../../runtime/recording/format";

export type ViewName = "file-writes" | "timeline";

export type ToView =
  | { readonly kind: "update"; readonly update: Update }
  /** Whether the debugger can be taken to a moment of the recorded run. */
  | { readonly kind: "debugger"; readonly canGoTo: boolean };

export type FromView =
  | { readonly kind: "ready" }
  | { readonly kind: "reveal"; readonly site: Site }
  | { readonly kind: "goTo"; readonly moment: number };
