import leven from "leven";

const sorted = (name: string): string => [...name].sort().join("");

/** A slip of case counts for half, and two letters that changed places for one. */
function distance(written: string, meant: string): number {
  const [a, b] = [written.toLowerCase(), meant.toLowerCase()];
  const edits = leven(a, b);
  return edits === 0 ? 0.5 : edits === 2 && sorted(a) === sorted(b) ? 1 : edits;
}

/** The name that was most likely meant, if any is near enough. Of equals, the first. */
export function nearestName(written: string, names: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = written.length <= 2 ? 1 : written.length <= 6 ? 2 : 3;
  for (const name of names) {
    if (name === written || Math.abs(name.length - written.length) >= least) continue;
    const found = distance(written, name);
    if (found < least) [nearest, least] = [name, found];
  }
  return nearest;
}
