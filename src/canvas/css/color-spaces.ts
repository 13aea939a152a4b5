// Converts the colour spaces of CSS Color 4 to sRGB. The results are not clamped.

import { pow } from "../../math/exponential.ts";

export type Triple = readonly [number, number, number];
type Rows = readonly [Triple, Triple, Triple];

// The matrices give linear sRGB. They are those of CSS Color 4, multiplied out.
const FROM_XYZ_D65: Rows = [
  [3.2409699, -1.5373832, -0.4986108],
  [-0.9692436, 1.8759675, 0.0415551],
  [0.0556301, -0.203977, 1.0569715],
];
const FROM_XYZ_D50: Rows = [
  [3.1341359, -1.6173863, -0.4906619],
  [-0.9787955, 1.9162546, 0.0334427],
  [0.0719554, -0.2289768, 1.405386],
];
const FROM_DISPLAY_P3: Rows = [
  [1.2249402, -0.2249402, 0],
  [-0.042057, 1.042057, 0],
  [-0.0196376, -0.078636, 1.0982736],
];
const FROM_CONES: Rows = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];
const OKLAB_TO_CONES: Rows = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];

function each([a, b, c]: Triple, change: (value: number) => number): Triple {
  return [change(a), change(b), change(c)];
}

function times(rows: Rows, [x, y, z]: Triple): Triple {
  return each([0, 1, 2], (row) => rows[row][0] * x + rows[row][1] * y + rows[row][2] * z);
}

function encoded(linear: Triple): Triple {
  return each(linear, (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * pow(value, 1 / 2.4) - 0.055));
}

function decoded(color: Triple): Triple {
  return each(color, (value) => (value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4)));
}

export function labToSrgb([lightness, a, b]: Triple): Triple {
  const middle = (lightness + 16) / 116;
  const [x, y, z] = each([middle + a / 500, middle, middle - b / 200], (root) =>
    root > 6 / 29 ? root * root * root : ((116 * root - 16) * 27) / 24389,
  );
  return encoded(times(FROM_XYZ_D50, [0.9642957 * x, y, 0.8251046 * z]));
}

export function oklabToSrgb(color: Triple): Triple {
  const cones = each(times(OKLAB_TO_CONES, color), (root) => root * root * root);
  return encoded(times(FROM_CONES, cones));
}

/** Converts from a space that `color()` names. Returns `null` for one that is not supported. */
export function namedSpaceToSrgb(space: string, color: Triple): Triple | null {
  if (space === "srgb") return color;
  if (space === "srgb-linear") return encoded(color);
  if (space === "display-p3") return encoded(times(FROM_DISPLAY_P3, decoded(color)));
  if (space === "xyz" || space === "xyz-d65") return encoded(times(FROM_XYZ_D65, color));
  return space === "xyz-d50" ? encoded(times(FROM_XYZ_D50, color)) : null;
}
