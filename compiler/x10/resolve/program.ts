// Where resolving starts.
import type { Source } from "../../source";
import type { SourceLoader } from "../../source/loader";
import {
  declareParameters,
  resolveFieldInitializer,
  resolveMethodBody,
  resolveResultType,
} from "./declarations/functions";
import { resolveSupertypes } from "./types/subtyping";
import { resolveType } from "./types/type-names";
import { World } from "../model/world";

/** A program of which only `source` has been read, and nothing resolved. */
export function openWorld(source: Source, loader: SourceLoader, sourcePath: readonly string[]): World {
  return new World(source, loader, sourcePath, {
    type: resolveType,
    supertypes: resolveSupertypes,
    initializer: resolveFieldInitializer,
    parameters: declareParameters,
    result: resolveResultType,
    body: resolveMethodBody,
  });
}
