// Where resolving starts.
import type { Source } from "../../source";
import type { SourceLoader } from "../../source-loader";
import { declareParameters, resolveFieldInitializer, resolveMethodBody, resolveResultType } from "./functions";
import { resolveSupertypes } from "./subtyping";
import { resolveType } from "./type-names";
import { World } from "./world";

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
