// The natives of C's pointers and of its library.
import type { Primitive } from "../../machine/primitives";
import { cLibraryNatives } from "./c-library";
import { limbNatives } from "./limbs";
import { pointerNatives } from "./pointers";

export const cNatives: Record<string, Primitive> = { ...cLibraryNatives, ...limbNatives, ...pointerNatives };
