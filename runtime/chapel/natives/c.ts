// The natives of C's pointers and of its library.
import type { Primitive } from "../../ir/primitive";
import { pointerNatives } from "./pointers";

export const cNatives: Record<string, Primitive> = { ...pointerNatives };
