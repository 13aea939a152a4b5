// The GLSL source. It uses the same formulas as the kernel, so that the two back ends agree. Every global name starts
// with "holm", since a user's code is compiled as part of the same source.

/** How many picture textures one draw call can read. Every device has 16 texture units; the other four follow. */
export const PICTURE_SLOTS = 12;
export const CLIP_UNIT = 12;
export const BACKDROP_UNIT = 13;
export const PAINT_UNIT = 14;
/** The unit on which textures are created and uploaded, so that doing so disturbs no other binding. */
export const WORK_UNIT = 15;

// How a quad samples its texture.
export const NEAREST = 0;
const LINEAR = 1;
/** The texture's alpha is a figure's coverage mask. */
export const COVERAGE = 2;

// How the fragment shader treats the edges of a quad's frame.
/** The shader does nothing: the quad's own vertices are its edges. */
export const NO_EDGE = 0;
export const HARD_EDGE = 1;
export const SOFT_EDGE = 2;

// The features of a program, as bits.
export const CLIPPED = 1;
export const PAINTED = 2;
export const BLENDED = 4;

export const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec4 place;
layout(location = 1) in vec4 frame;
layout(location = 2) in vec4 color;
layout(location = 3) in vec4 flags;
uniform vec2 holmScale;
out vec2 holmAt;
out vec4 holmFrame, holmColor, holmFlags;
void main() {
  gl_Position = vec4(place.xy * holmScale - 1., 0, 1);
  holmAt = place.zw;
  holmFrame = frame;
  holmColor = color;
  holmFlags = flags;
}`;

// Texels are fetched and filtered here rather than by the sampler, whose precision varies between devices and which
// would bleed across the edges of a frame.
const READ = `
vec4 holmFetch(sampler2D from, vec2 at, vec4 frame, vec2 repeats) {
  at -= repeats * floor((at + .5) / frame.zw) * frame.zw;
  return texelFetch(from, ivec2(frame.xy + clamp(at, vec2(0), frame.zw - 1.)), 0);
}
vec4 holmRead(sampler2D from, vec2 at, vec4 frame, bool linear, vec2 repeats) {
  if (!linear) return holmFetch(from, floor(at), frame, repeats);
  vec2 low = floor(at - .5), by = at - .5 - low;
  return mix(
    mix(holmFetch(from, low, frame, repeats), holmFetch(from, low + vec2(1, 0), frame, repeats), by.x),
    mix(holmFetch(from, low + vec2(0, 1), frame, repeats), holmFetch(from, low + 1., frame, repeats), by.x), by.y);
}`;

// `holmPaintStyle` is (0, is linear, spread along x, spread along y) for a pattern, and (kind, spread, 0, 0) for a
// gradient. `holmCircles` and `holmCone` hold the rest of its `GradientShape`.
const PAINT = `
uniform sampler2D holmPaint;
uniform mat3x2 holmToPaint;
uniform vec4 holmPaintFrame, holmPaintStyle;
uniform vec3 holmCircles;
uniform vec2 holmCone;
float holmTurns(vec2 p) {
  vec2 size = abs(p);
  float slope = min(size.x, size.y) / max(max(size.x, size.y), 1e-30), square = slope * slope;
  float t = slope * (.15903 + square * (-.051117 + square * (.023279 - square * .006205)));
  if (size.y > size.x) t = .25 - t;
  if (p.x < 0.) t = .5 - t;
  return p.y < -1e-3 ? 1. - t : t;
}
float holmIfOnCircle(float above, float below) {
  return below != 0. && holmCircles.z + holmCone.x * (above / below) >= -1e-6 ? above / below : -1e30;
}
vec4 holmPainted() {
  vec2 p = holmToPaint * vec3(gl_FragCoord.xy, 1);
  vec4 style = holmPaintStyle;
  if (style.x == 0.) {
    vec2 size = holmPaintFrame.zw;
    vec2 inside = style.y == 1. ? clamp(min(p, size - p) + .5, 0., 1.) : step(0., p) - step(size, p);
    inside = max(inside, vec2(notEqual(style.zw, vec2(2))));
    return holmRead(holmPaint, p, holmPaintFrame, style.y == 1., vec2(equal(style.zw, vec2(1)))) * inside.x * inside.y;
  }
  float t = p.x;
  if (style.x == 3.) t = holmTurns(p);
  else if (style.x > 1.) {
    float a = holmCone.y, b = dot(p, holmCircles.xy) + holmCircles.z * holmCone.x;
    float c = dot(p, p) - holmCircles.z * holmCircles.z, discriminant = b * b + a * c, root = sqrt(abs(discriminant));
    float q = b < 0. ? b - root : b + root;
    t = style.x == 2. ? (root - b) / a : max(holmIfOnCircle(c, q), holmIfOnCircle(-q, a));
    if (t < -1e29 || (a <= 0. && discriminant < 0.)) return vec4(0);
  }
  if (style.y == 1.) t = fract(t);
  if (style.y == 2.) t = abs(t - 2. * round(t / 2.));
  return holmFetch(holmPaint, vec2(round(clamp(t, 0., 1.) * (holmPaintFrame.z - 1.)), 0), holmPaintFrame, vec2(0));
}`;

// `holmMethod` is a `BlendMethod` of src/color/blend.ts, and `holmBackdrop` is a copy of the target.
const BLEND = `
uniform sampler2D holmBackdrop;
uniform ivec3 holmMethod;
float holmWeight(int code, float alpha) {
  float share = (code & 1) == 0 ? 0. : alpha;
  return code < 2 ? share : 1. - share;
}
float holmLeast(vec3 c) { return min(min(c.r, c.g), c.b); }
float holmMost(vec3 c) { return max(max(c.r, c.g), c.b); }
vec3 holmQuotient(vec3 a, vec3 b) { return a / max(b, 1. / 4096.); }
vec3 holmHardLight(vec3 s, vec3 t) { return t + (2. * s - 1.) * mix(t, 1. - t, step(.5, s)); }
vec3 holmMixed(vec3 s, vec3 t, int formula) {
  if (formula == 9) return holmHardLight(t, s);
  if (formula == 10) return min(s, t);
  if (formula == 11) return max(s, t);
  if (formula == 12) return min(holmQuotient(t, 1. - s), 1.);
  if (formula == 13) return 1. - min(holmQuotient(1. - t, s), 1.);
  if (formula == 14) return holmHardLight(s, t);
  if (formula == 15) {
    vec3 lightest = mix(((16. * t - 12.) * t + 4.) * t, sqrt(t), step(.25, t));
    return t + (2. * s - 1.) * mix(t * (1. - t), lightest - t, step(.5, s));
  }
  if (formula == 16) return s + t - 2. * s * t;
  bool keepsHue = formula == 18 || formula == 20;
  vec3 color = keepsHue ? t : s, other = keepsHue ? s : t, weights = vec3(.3, .59, .11);
  float own = dot(color, weights), wanted = formula == 18 ? own : dot(other, weights);
  float low = holmLeast(color), high = holmMost(color);
  vec3 limits = holmQuotient(
    vec3(holmMost(other) - holmLeast(other), wanted, 1. - wanted), vec3(high - low, own - low, high - own));
  if (formula > 18) limits.x = 1.;
  return wanted + (color - own) * holmLeast(limits);
}
vec4 holmBlended(vec4 s, vec4 t) {
  vec4 weighed = s * holmWeight(holmMethod.y, t.a) + t * holmWeight(holmMethod.z, s.a);
  int formula = holmMethod.x;
  if (formula < 2 || s.a * t.a == 0.) return min(weighed, 1.);
  vec3 a = min(s.rgb / s.a, 1.), b = min(t.rgb / t.a, 1.);
  ivec3 i = ivec3(a * 255. + .501), j = ivec3(b * 255. + .501);
  vec3 mixed = formula > 8 ? holmMixed(a, b, formula)
    : formula == 2 ? a * b : formula == 3 ? a + b - a * b : formula == 4 ? abs(a - b)
    : vec3(formula == 5 ? i ^ j : formula == 6 ? i & j : formula == 7 ? i | j : j & ~i) / 255.;
  return weighed + vec4(mixed, 1) * s.a * t.a;
}`;

/**
 * Returns the fragment shader for a set of feature bits. With a user's code it reads only slot 0, and the compiler's
 * messages count lines from the start of that code.
 */
export function fragmentShader(features: number, userCode: string | null): string {
  const only = (feature: number, code: string): string => (features & feature ? code : "");
  const read = (slot: number, at: string): string =>
    `holmRead(holmPictures[${slot}], ${at}, round(holmFrame), round(holmFlags.y) == ${LINEAR}., vec2(0))`;
  // GLSL can index samplers only by constants, so the slot is chosen by a binary tree of branches.
  const choose = (from: number, to: number): string => {
    const middle = (from + to) >> 1;
    if (to - from === 1) return `source = ${read(from, "holmAt")};`;
    return `if (flags.x < ${middle}.) { ${choose(from, middle)} } else { ${choose(middle, to)} }`;
  };
  const userNames = `vec2 pictureSize; vec4 shade(vec2 uv); vec4 pixel(vec2 uv) { return ${read(0, "uv * pictureSize")}; }`;
  return `#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
uniform sampler2D holmPictures[${userCode === null ? PICTURE_SLOTS : 1}];
in vec2 holmAt;
in vec4 holmFrame, holmColor, holmFlags;
out vec4 holmOut;
${READ}
${only(CLIPPED, "uniform sampler2D holmClip; uniform ivec2 holmClipCorner;")}
${only(PAINTED, PAINT)}
${only(BLENDED, BLEND)}
${userCode === null ? "" : userNames}
void main() {
  vec4 flags = round(holmFlags), source = vec4(1);
  vec2 size = round(holmFrame.zw), across = dFdx(holmAt), down = dFdy(holmAt);
  float covered = 1.;
  ${
    userCode === null
      ? `if (flags.w > 0.) { ${choose(0, PICTURE_SLOTS)} }`
      : "pictureSize = size; source = clamp(shade(holmAt / size), 0., 1.);"
  }
  if (flags.y == ${COVERAGE}.) {
    covered = source.a;
    source = vec4(1);
  }
  if (flags.z == ${SOFT_EDGE}.) {
    vec2 perPixel = sqrt(across * across + down * down);
    vec2 inside = clamp(holmAt / perPixel + .5, 0., 1.) - clamp((holmAt - size) / perPixel + .5, 0., 1.);
    covered = inside.x * inside.y;
  } else if (flags.z == ${HARD_EDGE}.) {
    if (any(lessThan(holmAt, vec2(0))) || any(greaterThanEqual(holmAt, size))) covered = 0.;
  }
  source = holmColor * mix(vec4(1), source, holmFlags.w / 255.);
  ${only(PAINTED, "source *= holmPainted();")}
  ${only(CLIPPED, "covered *= texelFetch(holmClip, ivec2(gl_FragCoord.xy) - holmClipCorner, 0).a;")}
  ${
    features & BLENDED
      ? `vec4 under = texelFetch(holmBackdrop, ivec2(gl_FragCoord.xy), 0);
  holmOut = mix(under, holmBlended(round(source * 255.) / 255., under), covered);`
      : "holmOut = source * covered;"
  }
}
#line 1
${userCode ?? ""}`;
}
