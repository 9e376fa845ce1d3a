// Every `native` member of the library that the compiler does not bind itself, by class and member.
import { atomicNatives } from "./atomics";
import { characterNatives } from "./characters";
import { clockNatives } from "./clocks";
import { fileNatives } from "./files";
import { formatNatives } from "./format";
import { integerNatives } from "./integers";
import { lockNatives } from "./locks";
import { mathNatives } from "./math";
import { placeNatives } from "./places";
import { railNatives } from "./rails";
import { randomNatives } from "./random";
import { realNatives } from "./reals";
import { rendezvousNatives } from "./rendezvous";
import { streamNatives } from "./streams";
import { stringNatives } from "./strings";
import { systemNatives } from "./system";
import type { NativeTable } from "./table";
import { workerNatives } from "./workers";

export const NATIVES: NativeTable = {
  ...atomicNatives,
  ...characterNatives,
  ...clockNatives,
  ...fileNatives,
  ...formatNatives,
  ...integerNatives,
  ...lockNatives,
  ...mathNatives,
  ...placeNatives,
  ...railNatives,
  ...randomNatives,
  ...realNatives,
  ...rendezvousNatives,
  ...streamNatives,
  ...stringNatives,
  ...systemNatives,
  ...workerNatives,
};
