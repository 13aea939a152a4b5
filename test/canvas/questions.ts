// Expressions whose value, or the name of whose error, must be the same in holm and in Chromium. Each is given a new
// context `c`, the API's classes, and `set(name, value)`, which sets an attribute and reads it back.

const settings = (name: string, values: unknown[]): string[] =>
  values.map((value) => `set("${name}", ${typeof value === "string" ? JSON.stringify(value) : value})`);

const ATTRIBUTES = [
  ...["fillStyle", "strokeStyle", "globalAlpha", "globalCompositeOperation", "filter", "imageSmoothingEnabled"],
  ...["imageSmoothingQuality", "shadowColor", "shadowBlur", "shadowOffsetX", "shadowOffsetY", "lineWidth", "lineCap"],
  ...["lineJoin", "miterLimit", "lineDashOffset", "font", "textAlign", "textBaseline", "letterSpacing", "wordSpacing"],
  ...["fontKerning", "fontStretch", "fontVariantCaps", "textRendering"],
];
const METHODS = [
  ...["scale", "rotate", "translate", "transform", "setTransform", "fillRect", "strokeRect", "clearRect", "moveTo"],
  ...["lineTo", "quadraticCurveTo", "bezierCurveTo", "arcTo", "rect", "roundRect", "arc", "ellipse", "fillText"],
  ...["strokeText", "isPointInPath", "isPointInStroke", "createLinearGradient", "createRadialGradient", "fill"],
  ...["createConicGradient", "createPattern", "createImageData", "getImageData", "putImageData", "drawImage"],
  ...["setLineDash", "measureText", "clip", "stroke"],
];
const ODD_VALUES = [0, -1, 0.5, 2, NaN, Infinity, null, undefined, true, "3", "", "round", "center", "none", "ROUND"];

export const QUESTIONS: string[] = [
  ...ATTRIBUTES.flatMap((name) => [`c.${name}`, ...settings(name, ODD_VALUES)]),
  ...METHODS.flatMap((name) =>
    [1, -1, NaN].flatMap((value) =>
      Array.from({ length: 9 }, (_, count) => `typeof c.${name}(${new Array(count).fill(value)})`),
    ),
  ),
  ...settings("fillStyle", [
    ...["RED", " lime ", "#fa0", "#FA08", "#12345678", "#12345", "#ggg", "transparent", "currentColor", "red blue"],
    ...["rgb(1,2,3)", "rgba(1, 2, 3, .45)", "rgba(0,0,0,0.499)", "rgb(300, -5, 1.6)", "rgb(10%, 20%, 30%)"],
    ...["rgb(100%, 0, 0)", "rgb(1, 2, 3", "rgb(1 2 3 / 20%)", "rgb(1, 2 3)", "rgb(1 2 3, 0.5)", "rgba(1,2,3,)"],
    ...["rgb(1., 2, 3)", "rgb(1e2, 0, 0, 2)", "rgb(1 2 3 4)", "rgb(none 2 3)", "rgb(none, 2, 3)", "rgb (1,2,3)"],
    ...["hsl(120, 100%, 50%)", "hsl(-240deg 100 25)", "hsla(0.5turn, 50%, 50%, 0.2)", "hsl(0, 100, 50%)"],
    ...["hsl(0%, 100%, 50%)", "hsl(120, -200%, 49.9%)", "hwb(90 60% 60%)", "lab(50% 20 -20 / 0.5)", "constructor"],
    ...["oklch(0.7 0.1 400)", "color(srgb 0.5 0 1)", "color(bogus 0 0 0)", "color-mix(in srgb, red, blue)"],
  ]),
  ...settings("font", [
    ...["20PX   SERIF", "italic 700 12pt/2 A  B, 'c', monospace", "small-caps 300 1.5em x", "200% serif", "12px"],
    ...["normal normal normal normal 9px a", "bold bold 9px a", "9px inherit", "9px a,", "-1px a", "9px 'serif'"],
    ...["bold small-caps italic 1in a", '9px "a\\"b"', "9px 3d", "9px a; color: red", "large a", "1001 9px a"],
  ]),
  ...settings("filter", [
    ...["blur(2px)", "blur( 2px) sepia(", "blur(2)", "blur(-1px)", "blur()", "blur(10%)", "opacity(-1)", "inherit"],
    ...["drop-shadow(1px 2px)", "drop-shadow(1px)", "drop-shadow(1px red 2px)", "hue-rotate(9)", "none blur(1px)"],
  ]),
  ...settings("letterSpacing", ["3px", "-0.5EM", "1in", "5%", "1px 2px", "normal", "2s"]),
  ...settings("globalCompositeOperation", ["xor", "clear", "darker", "over", "Copy", "toString"]),
  "(c.setLineDash([1, '2', 3]), c.setLineDash([1, -1]), c.setLineDash([NaN]), c.getLineDash())",
  "(c.setLineDash(new Set([4, 5])), c.getLineDash().push(1), c.getLineDash())",
  "c.moveTo(1n, 1)",
  "c.fillRect(Symbol(), 0, 1, 1)",
  ...["[]", "[1,2,3,4,5]", "[-1]", "[{ y: -1 }]", "[NaN, -1]", "[1n]", "[[]]", "null", "'4'"].map(
    (radii) => `c.roundRect(0, 0, 9, 9, ${radii})`,
  ),
  ...["0.5, 'red'", "2, 'red'", "NaN, 'red'", "0, 'nope'", "0, null", "2, 'nope'", "0"].map(
    (stop) => `c.createLinearGradient(0, 0, 1, 1).addColorStop(${stop})`,
  ),
  ...["null", "''", "undefined", "'Repeat'", "'no-repeat'"].map((mode) => `typeof c.createPattern(c.canvas, ${mode})`),
  "c.createPattern(createCanvas(0, 5), '')",
  "c.drawImage(createCanvas(0, 5), 0, 0)",
  "c.drawImage({}, 0, 0)",
  ...Array.from({ length: 10 }, (_, count) => `c.drawImage(c.canvas, ${new Array(count).fill(0)})`),
  ...Array.from({ length: 8 }, (_, count) => `c.putImageData(new ImageData(1, 1), ${new Array(count).fill(1)})`),
  "c.putImageData({ width: 1, height: 1, data: [0, 0, 0, 0] }, 0, 0)",
  "c.putImageData(new ImageData(1, 1), Infinity, 0)",
  ...["0, 0, 0, 1", "0, 0, 0.9, 1", "0, 0, 1e10, 1", "-5, -5, -2.9, 3.9"].map(
    (area) => `c.getImageData(${area}).width`,
  ),
  ...["2, 3", "0, 1", "2", "'a', 1"].map((size) => `new ImageData(${size}).data.length`),
  ...["8), 1", "8), 2, 1", "8), 3", "8), 1, 3", "7), 1", "0), 1", "8), 0"].map(
    (rest) => `new ImageData(new Uint8ClampedArray(${rest}).height`,
  ),
  ...["'12'", "7.9", "NaN", "-1", "'0x10'", "null"].map((side) => `(c.canvas.width = ${side}, c.canvas.width)`),
  "createCanvas(0, 0).toDataURL()",
  "c.canvas.toDataURL('IMAGE/JPEG', 'best').slice(0, 27)",
  "c.canvas.getContext('2d') === c",
  "c.canvas.getContext()",
  ...["10, 10", "30, 20", "31, 20", "20, 20, 'evenodd'", "20, 20, 'bogus'", "20, 20, undefined", "NaN, 20"].map(
    (point) => `(c.rect(10, 10, 20, 20), c.rect(15, 15, 9, 9), c.scale(9, 9), c.isPointInPath(${point}))`,
  ),
  "(c.translate(50, 0), [5, 55].map((x) => c.isPointInPath(new Path2D('M0 0h9v9H0z'), x, 5)))",
  "(c.moveTo(0, 20), c.lineTo(90, 20), c.scale(1, 8), c.setLineDash([9]), [[4, 23], [4, 25], [13, 20]].map((at) => c.isPointInStroke(...at)))",
  "(c.rect(0, 0, 9, 9), c.scale(0, 0), c.isPointInPath(0, 0))",
  "new Path2D().addPath({})",
  "new Path2D().addPath(new Path2D(), { a: 1, m11: 2 })",
  ...["", "{ m41: 3, d: 2 }", "{ a: NaN }", "1, 2, 3, 4, 5, Infinity", "null", "{ b: 1, m12: 2 }"].map(
    (matrix) => `(c.scale(2, 3), c.setTransform(${matrix}), c.getTransform().toJSON())`,
  ),
  "(c.translate(1, 2), c.rotate(0.5), c.scale(3, NaN), c.transform(1, 2, 3, 4, 5, 6), c.getTransform().toJSON())",
  ...[
    ...["translate(1, 2, 3)", "scale(2)", "scale(2, 3, 1, 4, 5)", "scale3d(2, 1, 1, 1)", "rotate(30)", "flipX()"],
    ...["rotate(10, 20, 30)", "rotateFromVector(1, 2)", "rotateAxisAngle(1, 2, 3, 40)", "skewX(20)", "skewY(20)"],
    ...["inverse()", "rotate(10, 20, 30).inverse()", "scale(0).inverse()", "multiply({ b: 2, m34: 1 })", "flipY()"],
    ...["preMultiplySelf({ e: 2, a: 3 })", "transformPoint({ x: 1, y: 2 })", "multiply({ is2D: true, m33: 2 })"],
  ].map((call) => `new DOMMatrix([1, 2, 3, 4, 5, 6]).${call}.toJSON()`),
  ...["", "none", "translate(1in) rotate(0.25turn) scale(2, 3)", "skew(10deg)", "translateZ(0)", "translate(1em)"]
    .concat(["rotate3d(1, 0, 1, 20deg) perspective(90px)", "matrix(1, 2, 3)", "rotate(9)"])
    .map((text) => `new DOMMatrix("${text}").toJSON()`),
  "[new DOMMatrix([1, 2, 3, 4, 5, 6]), new DOMMatrix().translate(0, 0, 1)].map(String)",
  "new DOMMatrix([1, 2, 3])",
  "new DOMPoint(1, 2).matrixTransform({ e: 5 }).toJSON()",
];
