import { HolmError } from "../../error/holm-error.ts";
import { atan2 } from "../../math/trigonometry.ts";
import { Matrix } from "../matrix.ts";
import { inQuarterTurns, QUARTER_TURN } from "../precision.ts";
import { Vec } from "../vec.ts";
import { addArc } from "./arc.ts";
import type { Path } from "./path.ts";
import { coordinateCount } from "./verbs.ts";

// Each pattern also consumes the white space after its token, so the reader always rests at the start of the next
// token.
const SPACE = /[ \t\n\f\r]*/y;
const COMMA = /,[ \t\n\f\r]*/y;
const FIRST_COMMAND = /m[ \t\n\f\r]*/iy;
const COMMAND = /[mlhvcsqtaz][ \t\n\f\r]*/iy;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[ \t\n\f\r]*/iy;
const FLAG = /[01][ \t\n\f\r]*/y;
const MORE_ARGUMENTS = /(?=[\d.,+-])/y;

/**
 * Formats a path's stream as SVG path data, in absolute commands and with every digit that is needed to read it back
 * exactly.
 */
export function formatPathData(data: Float64Array): string {
  let text = "";
  for (let at = 0; at < data.length; ) {
    const verb = data[at++];
    const end = at + coordinateCount(verb);
    text += "MLQCZ"[verb] + data.subarray(at, end).join(" ");
    at = end;
  }
  return text;
}

/** Parses SVG path data into an empty `path`. */
export function parsePathData(text: string, path: Path): void {
  if (typeof text !== "string") {
    throw new HolmError("bad-path-data", `Path data must be a string such as "M0 0L10 5", not ${typeof text}.`);
  }
  const reader = new PathDataReader(text);
  let previous = "";
  let control = Vec.zero;
  while (!reader.isDone) {
    const letter = previous
      ? reader.command(COMMAND, "a command (one of M L H V C S Q T A Z)")
      : reader.command(FIRST_COMMAND, "the command M");
    let command = letter.toUpperCase();
    const isRelative = letter !== command;
    do {
      const pen = path.pen ?? Vec.zero;
      const follows = (command === "S" && /[CS]/.test(previous)) || (command === "T" && /[QT]/.test(previous));
      const reflected = follows ? pen.add(control.to(pen)) : pen;
      control = drawCommand(path, command, reader, pen, isRelative ? pen : Vec.zero, reflected);
      previous = command;
      if (command === "M") command = "L";
    } while (command !== "Z" && reader.take(MORE_ARGUMENTS) !== null);
  }
}

/**
 * Reads one set of a command's arguments and adds the segment. Returns the last control point, which a following S or T
 * command reflects.
 */
function drawCommand(path: Path, command: string, reader: PathDataReader, pen: Vec, origin: Vec, reflected: Vec): Vec {
  const point = (): Vec => new Vec(origin.x + reader.number(), origin.y + reader.number());
  if (command === "Z") path.close();
  else if (command === "M") path.moveTo(origin.x + reader.number(), origin.y + reader.number());
  else if (command === "L") path.lineTo(origin.x + reader.number(), origin.y + reader.number());
  else if (command === "H") path.lineTo(origin.x + reader.number(), pen.y);
  else if (command === "V") path.lineTo(pen.x, origin.y + reader.number());
  else if (command === "A") {
    const radii = new Vec(reader.number(), reader.number()).mapped(Math.abs);
    drawArc(path, pen, radii, (reader.number() * Math.PI) / 180, reader.flag(), reader.flag(), point());
  } else {
    const first = command === "S" || command === "T" ? reflected : point();
    const second = command === "C" || command === "S" ? point() : null;
    const end = point();
    if (second) path.cubicTo(first.x, first.y, second.x, second.y, end.x, end.y);
    else path.quadraticTo(first.x, first.y, end.x, end.y);
    return second ?? first;
  }
  return pen;
}

/** Adds an SVG arc, converting it from the endpoint parameterisation to the centre parameterisation. */
function drawArc(
  path: Path,
  from: Vec,
  radii: Vec,
  rotation: number,
  large: boolean,
  positive: boolean,
  to: Vec,
): void {
  if (from.equals(to, 0)) return;
  if (radii.x === 0 || radii.y === 0) {
    path.lineTo(to.x, to.y);
    return;
  }
  // `half` is half the chord, in the space where the ellipse is the unit circle. Its length is the sine of half the
  // smaller arc's angle.
  const unrotated = from.to(to).rotated(-rotation);
  const half = new Vec(unrotated.x / radii.x / 2, unrotated.y / radii.y / 2);
  // Radii that are too small are scaled up until the chord is a diameter. The chord also counts as a diameter if the
  // radii are too large only by rounding error, which the square root would magnify into a visibly wrong centre.
  const isDiameter = half.length > 1 - 4 * Number.EPSILON;
  const sine = isDiameter ? 1 : half.length;
  const cosine = Math.sqrt(1 - sine * sine);
  const small = 2 * inQuarterTurns(atan2(sine, cosine));
  const center = half.unit.normal.scaled(large === positive ? -cosine : cosine);
  const start = center.to(half.unit.scaled(-sine));
  const ellipse = Matrix.identity
    .moved(center)
    .scaled(radii.scaled(isDiameter ? half.length : 1))
    .rotated(rotation)
    .moved(from.lerp(to, 0.5));
  addArc(path, ellipse, start.angle / QUARTER_TURN, (large ? 4 - small : small) * (positive ? 1 : -1), to);
}

class PathDataReader {
  readonly #text: string;
  #at = 0;
  // A comma may stand between two arguments, but not between a command and its first.
  #allowsComma = false;

  constructor(text: string) {
    this.#text = text;
    this.take(SPACE);
  }

  get isDone(): boolean {
    return this.#at >= this.#text.length;
  }

  /** If `pattern` matches at the current position, consumes and returns the matching text. Otherwise returns `null`. */
  take(pattern: RegExp): string | null {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return null;
    const token = this.#text.slice(this.#at, pattern.lastIndex);
    this.#at = pattern.lastIndex;
    return token;
  }

  command(pattern: RegExp, expected: string): string {
    this.#allowsComma = false;
    return (this.take(pattern) ?? this.#fail(expected))[0];
  }

  number(): number {
    return this.#argument(NUMBER, "a number");
  }

  flag(): boolean {
    return this.#argument(FLAG, "an arc flag (0 or 1)") === 1;
  }

  #argument(pattern: RegExp, expected: string): number {
    if (this.#allowsComma) this.take(COMMA);
    this.#allowsComma = true;
    const start = this.#at;
    const value = Number(this.take(pattern) ?? this.#fail(expected));
    return Number.isFinite(value) ? value : this.#fail("a finite number", start);
  }

  #fail(expected: string, at = this.#at): never {
    const found = at < this.#text.length ? JSON.stringify(this.#text.slice(at, at + 12)) : "the end";
    throw new HolmError("bad-path-data", `Bad path data at position ${at}: expected ${expected} but found ${found}.`);
  }
}
