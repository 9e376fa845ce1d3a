import type { Check } from "../check";
import { placesOf } from "../../analysis/x10/places/places";

export const checkFileTruncate: Check = (source, project) =>
  placesOf(source, project).truncations.map(({ span, spread }) => ({
    span,
    severity: "warning",
    code: "file-truncate",
    message:
      "Each activity of this loop opens the same file for writing, which empties it and wipes what the others wrote: give each a file of its own, or append",
    related: [{ span: spread, message: "The others start here" }],
  }));
