import { HolmError } from "./holm-error.ts";

// An error lists the valid names only if there are at most this many.
const MAX_LISTED = 20;

/**
 * Groups of words for one idea, in holm or other engines. For an unknown name, the first valid word of its group is
 * suggested.
 */
const SYNONYMS =
  "position x y pos|opacity alpha|rotation angle|fill color tint|ease easing|tick update|width lineWidth|bounce restitution|density mass";

/**
 * The error for a name that is not among `known`, such as `No scene "paly". Did you mean "play"?` Its code is
 * `unknown-` followed by `kind`, with hyphens for spaces. `otherwise` is the advice to give when no name is close and
 * there are too many to list.
 */
export function unknownName(kind: string, name: unknown, known: Iterable<string>, otherwise = ""): HolmError {
  const names = [...known];
  const synonyms = SYNONYMS.split("|").map((group) => group.split(" "));
  const nearest =
    synonyms.find((group) => group.includes(String(name)))?.find((word) => names.includes(word)) ??
    nearestName(String(name), names);
  let cure = otherwise && ` ${otherwise}`;
  if (nearest !== null) cure = ` Did you mean "${nearest}"?`;
  else if (names.length === 0) cure = " There are none.";
  else if (names.length <= MAX_LISTED) cure = ` Choose from ${names.map((each) => `"${each}"`).join(", ")}.`;
  return new HolmError(`unknown-${kind.replaceAll(" ", "-")}`, `No ${kind} "${String(name)}".${cure}`);
}

/**
 * Throws if `options` has a key that is not among `known`, since a misspelt option would otherwise be silently ignored.
 * A call fails to compile unless `known` lists every key of the options' type.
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

/** Returns the one of `names` that `name` is most likely a typo for, or `null` if none is close. */
export function nearestName(name: string, names: Iterable<string>): string | null {
  let nearest: string | null = null;
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [nearest, bestDistance] = [candidate, distance];
  }
  return nearest;
}

/**
 * The edit distance between two strings, counting insertions, deletions, substitutions and swaps of adjacent letters.
 */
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
