// Mistakes that Chapel refuses although the program could be given types. These are judged as it is resolved, and those
// of review.ts afterwards.
export * from "./initializers";
export * from "./names";
export * from "./overrides";
export * from "./returns";
