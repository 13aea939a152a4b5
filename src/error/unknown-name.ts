import { HolmError } from "./holm-error.ts";

// Past this many, a list of every choice is no longer a help.
const MOST_LISTED = 20;

/** Each group is words for one idea, here or in other engines. A name from one suggests the first of it that is known. */
const KINDRED = "position x y pos|opacity alpha|rotation angle|fill color tint|ease easing|tick update|width lineWidth";

/**
 * The error for a name that is not among `known`: `No scene "paly". Did you mean "play"?`
 * Its code is `unknown-` and the kind, with hyphens for spaces. `otherwise` is said if there is nothing to suggest.
 */
export function unknownName(kind: string, name: unknown, known: Iterable<string>, otherwise = ""): HolmError {
  const names = [...known];
  const kindred = KINDRED.split("|").map((group) => group.split(" "));
  const nearest =
    kindred.find((group) => group.includes(String(name)))?.find((word) => names.includes(word)) ??
    nearestName(String(name), names);
  let cure = otherwise && ` ${otherwise}`;
  if (nearest !== null) cure = ` Did you mean "${nearest}"?`;
  else if (names.length === 0) cure = " There are none.";
  else if (names.length <= MOST_LISTED) cure = ` Choose from ${names.map((each) => `"${each}"`).join(", ")}.`;
  return new HolmError(`unknown-${kind.replaceAll(" ", "-")}`, `No ${kind} "${String(name)}".${cure}`);
}

/**
 * Throws if an object of options has a name that is not among `known`, as a misspelt one would silently do nothing.
 * It does not compile unless `known` has every name of the options' type.
 */
export function checkOptionNames<Options extends object, const Name extends string>(
  kind: string,
  options: Options,
  known: readonly Name[] & ([Exclude<keyof Options, Name>] extends [never] ? unknown : Exclude<keyof Options, Name>),
): void {
  if (Object(options) !== options)
    throw new HolmError("bad-option", `Expected an object of ${kind}s but got ${options}.`);
  const names: readonly string[] = known;
  for (const name of Object.keys(options)) if (!names.includes(name)) throw unknownName(kind, name, known);
}

/** The one of `names` that `name` is most likely a slip for, or `null` if none is close. */
export function nearestName(name: string, names: Iterable<string>): string | null {
  let nearest: string | null = null;
  let least = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** Counts insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
