// Every primitive that an `extern` procedure of the library can bind.
import type { Primitive } from "../../machine/primitives";
import { arrayNatives } from "./arrays";
import { coreNatives } from "./core";
import { dataParallelNatives } from "./data-parallelism";
import { distributionNatives } from "./distributions";
import { domainNatives } from "./domains";
import { gpuNatives } from "./gpus";
import { libraryNatives } from "./library";
import { rangeNatives } from "./ranges";

export const natives: Record<string, Primitive> = {
  ...arrayNatives,
  ...coreNatives,
  ...dataParallelNatives,
  ...distributionNatives,
  ...domainNatives,
  ...gpuNatives,
  ...libraryNatives,
  ...rangeNatives,
};
