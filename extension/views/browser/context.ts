import type { Site } from "../../../runtime/recording/format";
import type { Recording } from "../model/recording";

/** What a view can ask of the page around it. */
export interface Context {
  /** Whether `goTo` would work. */
  readonly canGoTo: boolean;
  /** Shows a line in the editor, if there is one. */
  reveal(site: Site | undefined): void;
  /** Takes the debugger to that moment. */
  goTo(moment: number): void;
  /** Renders the view again before the next frame. */
  refresh(): void;
}

export interface View {
  readonly element: HTMLElement;
  /** The recording may have grown since the last call, or be another: that of a replay, or of a new run. */
  render(recording: Recording): void;
}
