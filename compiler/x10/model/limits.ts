// How far the resolver follows a program that would take it past the JavaScript stack, or take it for ever.

export const LARGEST_TYPE = 300;
export const MOST_EXPANSIONS = 2000;
export const DEEPEST_DEMAND = 150;

export const TOO_LARGE_TYPE = `This makes a type of more than ${LARGEST_TYPE} parts, which is Homeplace's limit`;

/** Takes the `key` of a type, or of several. */
export function isTooLarge(key: string): boolean {
  return key.length > LARGEST_TYPE && key.split(/[[(,]/, LARGEST_TYPE + 1).length > LARGEST_TYPE;
}
