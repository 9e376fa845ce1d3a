// The commands that the server offers. A client may take one over, as VS Code does to keep a setting.

/** Takes folders and files. */
export const ADD_TO_SOURCE_PATH = "homeplace.addToSourcePath";
/** Stands in for a quick fix where the client takes only commands. Takes a document, its version, a range and a title. */
export const APPLY_FIX = "homeplace.applyFix";
