// Programs that draw on a canvas of 96 × 96 pixels, at least one for each method and attribute. Each is turned into text
// and run in Chromium too, so it may use only its arguments: the context, and a kit of the API's classes and an image.

export const SIDE = 96;

type Drawing = (c, kit) => void;

/** Drawings with no antialiased edge, whose pixels differ only by rounding. */
export const SHARP: Record<string, Drawing> = {
  "fillRect and clearRect, with negative sizes"(c) {
    c.fillStyle = "teal";
    c.fillRect(90, 90, -80, -70);
    c.globalAlpha = 0.5;
    c.shadowColor = "red";
    c.shadowOffsetX = 5;
    c.clearRect(60, 30, -30, 20);
    c.fillRect(0, 0, 40, 40);
  },
  "save, restore and nested clips"(c) {
    c.save();
    c.rect(10, 10, 60, 60);
    c.clip();
    c.save();
    c.fillStyle = "red";
    c.beginPath();
    c.rect(40, 40, 50, 50);
    c.clip();
    c.fillRect(0, 0, 96, 96);
    c.restore();
    c.fillRect(0, 0, 96, 30);
    c.restore();
    c.restore();
    c.fillRect(0, 80, 96, 5);
  },
  "an empty clip hides everything but putImageData"(c) {
    c.clip();
    c.fillRect(0, 0, 96, 96);
    const image = c.createImageData(8, 8);
    image.data.fill(200);
    c.putImageData(image, 4, 4);
  },
  "the current path stays where it was made"(c) {
    c.translate(10, 10);
    c.rect(0, 0, 20, 20);
    c.scale(2, 3);
    c.rect(20, 10, 10, 10);
    c.setTransform(0, 1, 1, 0, 50, 50);
    c.fill();
  },
  "reset and resizing clear the pixels and the state"(c) {
    for (const reset of [() => c.reset(), () => Object.assign(c.canvas, { width: 96 })]) {
      c.fillStyle = "red";
      c.fillRect(0, 0, 96, 96);
      c.rect(0, 0, 9, 9);
      c.clip();
      c.scale(3, 3);
      c.save();
      reset();
      c.restore();
      c.rect(20, 20, 30, 30);
      c.fill();
    }
  },
  "a canvas with no alpha"(c, { createCanvas }) {
    const opaque = createCanvas(96, 96).getContext("2d", { alpha: false });
    opaque.fillStyle = "#f808";
    opaque.fillRect(10, 10, 70, 70);
    opaque.clearRect(20, 20, 20, 20);
    c.drawImage(opaque.canvas, 0, 0);
  },
  "getImageData and dirty rectangles"(c, { image }) {
    c.drawImage(image, 0, 0);
    const part = c.getImageData(28, 28, -34, -32);
    c.putImageData(part, 50, 5);
    c.putImageData(part, 5, 50, 10, 8, 100, 12);
    c.putImageData(part, 70, 70, 30, 30, -18, -20);
  },
  "drawImage with three, five and nine arguments"(c, { image }) {
    c.imageSmoothingEnabled = false;
    c.drawImage(image, 2, 2);
    c.drawImage(image, 96, 0, -32, 64);
    c.drawImage(image, 16, 16, 32, 32, 0, 40, 64, 64);
    c.drawImage(c.canvas, 0, 0, 20, 20, 10, 10, 20, 20);
  },
  "patterns in each repetition"(c, { image, DOMMatrix }) {
    for (const [i, repetition] of ["repeat", "repeat-x", "repeat-y", "no-repeat"].entries()) {
      c.setTransform(1, 0, 0, 1, 48 * (i % 2), 48 * (i >> 1));
      c.fillStyle = c.createPattern(image, repetition);
      c.fillStyle.setTransform(new DOMMatrix().translate(6, 8));
      c.fillRect(0, 0, 46, 46);
    }
  },
  "a linear gradient mixes straight colours"(c) {
    const gradient = c.createLinearGradient(10, 0, 80, 30);
    c.fillStyle = gradient;
    gradient.addColorStop(1, "blue");
    gradient.addColorStop(0, "yellow");
    gradient.addColorStop(0.5, "#f000");
    c.rect(0, 0, 96, 96);
    c.scale(1, 2);
    c.fill();
  },
  "colours in every notation"(c) {
    const colors = ["hwb(120 20% 10%)", "lab(60 40 -30)", "lch(70 30 200)", "oklab(0.6 0.1 0.1)", "oklch(70% 0.1 250)"];
    colors.push("color(display-p3 0.3 0.6 0.4)", "color(xyz 0.2 0.3 0.4)", "color(srgb-linear 0.2 0.5 0.1 / 0.5)");
    colors.push("color-mix(in srgb, red 30%, #00f8)", "hsl(1rad 80% 40%)", "rgb(calc(50 * 3) 20% none)");
    for (const [i, color] of colors.entries()) {
      c.fillStyle = color;
      c.fillRect(0, 8 * i, 96, 8);
    }
  },
  "each colour filter"(c, { image }) {
    const filters = ["brightness(1.4)", "contrast(60%)", "grayscale(0.8)", "hue-rotate(100deg)", "invert(0.9)"];
    filters.push("opacity(0.4)", "saturate(2)", "sepia()", "sepia(0.5) invert(1)");
    for (const [i, filter] of filters.entries()) {
      c.filter = filter;
      c.drawImage(image, 32 * (i % 3), 32 * Math.floor(i / 3));
    }
  },
  "the shadow of a shape that is off the canvas"(c) {
    c.shadowColor = "#08f8";
    c.shadowOffsetX = 10_000;
    c.scale(2, 2);
    c.fillRect(-4990, 10, 20, 20);
  },
};

export const OPERATIONS = [
  ...["source-over", "source-in", "source-out", "source-atop", "destination-over", "destination-in"],
  ...[
    "destination-out",
    "destination-atop",
    "copy",
    "clear",
    "xor",
    "lighter",
    "multiply",
    "screen",
    "overlay",
    "darken",
  ],
  ...["lighten", "color-dodge", "color-burn", "hard-light", "soft-light", "difference", "exclusion", "hue"],
  ...["saturation", "color", "luminosity"],
];

export function composited(c, { image }, operation: string): void {
  c.drawImage(image, 8, 8);
  c.drawImage(image, 40, 40);
  c.drawImage(image, 60, 4);
  c.rect(0, 0, 80, 96);
  c.clip();
  c.globalCompositeOperation = operation;
  c.globalAlpha = 0.8;
  c.fillStyle = "#c84";
  c.fillRect(20, 20, 36, 40);
}

/** Drawings with antialiased edges, blurs or smoothing, which two renderers approximate differently. */
export const SMOOTH: Record<string, Drawing> = {
  "lines, curves and both fill rules"(c) {
    for (const rule of ["nonzero", "evenodd"]) {
      c.beginPath();
      c.moveTo(5, 5);
      c.bezierCurveTo(120, 20, -30, 40, 90, 45);
      c.quadraticCurveTo(40, -20, 10, 40);
      c.closePath();
      c.lineTo(90, 8);
      c.lineTo(60, 30);
      c.fill(rule);
      c.translate(0, 48);
    }
  },
  "arcs in both directions and of more than a turn"(c) {
    const turn = 2 * Math.PI;
    const angles = [0, 2, 2, 0, 0, turn, turn, 0, -1, 9, 9, -1, 1, 1, -7, -5];
    for (let i = 0; i < 16; i++) {
      const [x, y] = [12 + 24 * (i % 4), 12 + 24 * (i >> 2)];
      c.beginPath();
      c.moveTo(x, y);
      c.arc(x, y, 11, angles[i & ~1], angles[i | 1], i % 2 === 1);
      c.fill();
    }
  },
  "a dense scribble, and a shape with its mirror image"(c) {
    c.lineWidth = 3;
    for (let i = 0; i < 40; i++) c.lineTo(i % 2 ? 90 : 6, 10.25 + (i % 2) * 20);
    c.lineJoin = "round";
    c.stroke();
    c.beginPath();
    for (const x of [10, 87]) {
      c.moveTo(48.5, 40);
      c.lineTo(x, 90);
      c.lineTo(48.5, 90);
    }
    c.fill();
  },
  "a turned ellipse"(c) {
    c.lineWidth = 5;
    c.ellipse(48, 48, 42, 18, 0.6, 1, 5.5);
    c.ellipse(48, 48, 10, 30, -0.3, 1, 3, true);
    c.stroke();
  },
  "arcTo round each way, and along a line"(c) {
    c.lineWidth = 3;
    c.scale(1.2, 1);
    c.arcTo(5, 5, 50, 50, 9);
    c.arcTo(75, 5, 40, 50, 14);
    c.arcTo(10, 60, 70, 90, 10);
    c.arcTo(70, 90, 70, 90, 10);
    c.arcTo(70, 40, 70, 60, 10);
    c.stroke();
  },
  "roundRect with lists, points, overlaps and negative sizes"(c) {
    c.roundRect(4, 4, 40, 26, [12, 2]);
    c.roundRect(92, 4, -40, 26, [16, 0, 6]);
    c.roundRect(4, 60, 40, -26, [{ x: 30, y: 8 }, 0, 4, 12]);
    c.roundRect(52, 34, 40, 26, 500);
    c.roundRect(4, 64, 88, 28, { x: 20, y: 10 });
    c.roundRect(70, 70, -40, 16, 6);
    c.fill();
  },
  "caps, joins and the mitre limit"(c) {
    c.lineWidth = 9;
    for (let i = 0; i < 4; i++) {
      c.lineCap = ["butt", "round", "square", "butt"][i];
      c.lineJoin = ["miter", "round", "bevel", "miter"][i];
      c.miterLimit = i < 3 ? 10 : 2;
      c.beginPath();
      c.moveTo(10, 8 + 22 * i);
      c.lineTo(60, 14 + 22 * i);
      c.lineTo(30, 22 + 22 * i);
      c.stroke();
    }
  },
  "dashes, with an offset and a stretched pen"(c) {
    c.setLineDash([9, 4, 2]);
    c.lineDashOffset = -5;
    c.lineWidth = 3;
    c.rect(10, 10, 76, 76);
    c.scale(2, 1);
    c.stroke();
    c.strokeRect(14, 30, 20, 36);
  },
  "strokeRect with no width or no height"(c) {
    c.lineWidth = 12;
    c.lineJoin = "round";
    c.strokeRect(20, 20, 50, 0);
    c.lineJoin = "bevel";
    c.lineCap = "round";
    c.strokeRect(20, 45, 0, 35);
    c.strokeRect(60, 60, 0, 0);
  },
  "Path2D from SVG data, copied and added"(c, { Path2D }) {
    const leaf = new Path2D("M4 4h20a12 16 20 0 1 0 30q-20 0-20-12z m30 0 l8 8 oops 9 9");
    const both = new Path2D(leaf);
    both.addPath(leaf, { a: -1, d: 1.5, e: 80, f: 26 });
    c.rotate(0.1);
    c.fillStyle = "olive";
    c.lineWidth = 2;
    c.fill(both);
    c.stroke(both);
  },
  "a clip by a transformed Path2D"(c, { Path2D }) {
    const ring = new Path2D();
    ring.arc(0, 0, 30, 0, 7);
    ring.rect(-10, -10, 20, 20);
    c.transform(1.3, 0.3, -0.2, 1, 48, 48);
    c.clip(ring, "evenodd");
    c.resetTransform();
    c.fillRect(0, 0, 96, 70);
  },
  "radial gradients, one of them a cone"(c) {
    for (const circles of [
      [40, 20, 4, 48, 24, 30],
      [20, 72, 5, 60, 72, 18],
    ]) {
      c.fillStyle = c.createRadialGradient(...circles);
      c.fillStyle.addColorStop(0, "gold");
      c.fillStyle.addColorStop(1, "#00808080");
      c.fillRect(0, circles[4] - 24, 96, 48);
    }
  },
  "a conic gradient as a stroke"(c) {
    c.strokeStyle = c.createConicGradient(1, 48, 48);
    for (const [i, color] of ["red", "lime", "blue"].entries()) c.strokeStyle.addColorStop(i / 2, color);
    c.lineWidth = 30;
    c.arc(48, 48, 28, 0, 7);
    c.stroke();
  },
  "images that are smoothed, cut between pixels and turned"(c, { image }) {
    c.drawImage(image, 2.3, 2.6, 50, 41);
    c.drawImage(image, 4.5, 6.25, 10.5, 9.5, 56, 4, 36, 36);
    c.rotate(0.3);
    c.drawImage(image, 40, 36);
  },
  "an image that is shrunk at high quality"(c, { image, createCanvas }) {
    const large = createCanvas(384, 384).getContext("2d");
    large.fillStyle = large.createPattern(image, "");
    large.fillRect(0, 0, 384, 384);
    c.imageSmoothingQuality = "medium";
    c.drawImage(large.canvas, 0, 0, 96, 96);
  },
  "blurred shadows, which the transform does not scale"(c, { image }) {
    Object.assign(c, { shadowColor: "navy", shadowBlur: 8, shadowOffsetX: 6.5, shadowOffsetY: -4, fillStyle: "#f008" });
    c.drawImage(image, 50, 54);
    c.scale(2, 2);
    c.fillRect(5, 8, 15, 12);
    c.strokeRect(-3, 28, 20, 14);
  },
  "blur and drop-shadow filters"(c) {
    c.fillStyle = "crimson";
    c.filter = "blur(3px)";
    c.fillRect(-10, 10, 50, 25);
    c.filter = "drop-shadow(6px 8px 2px teal) drop-shadow(gold -6px 0)";
    c.globalAlpha = 0.7;
    c.fillRect(40, 50, 30, 25);
  },
  "a filtered shape casts a shadow"(c) {
    Object.assign(c, { filter: "opacity(0.6) blur(2px)", shadowColor: "green", shadowOffsetX: 30, shadowOffsetY: 30 });
    c.fillRect(10, 10, 45, 45);
  },
};

/** Drawings of text, in a font that both sides have. */
export const LETTERED: Record<string, Drawing> = {
  "weights and an imitated italic"(c) {
    for (const [i, font] of ["22px", "bold 22px", "italic 22px", "200 22px"].entries()) {
      c.font = `${font} Inter`;
      c.fillText("Waffle", 4, 20 + 23 * i);
    }
  },
  "each baseline"(c) {
    c.font = "24px Inter";
    for (const [i, baseline] of ["top", "hanging", "middle", "alphabetic", "ideographic", "bottom"].entries()) {
      c.textBaseline = baseline;
      c.fillText("E", 16 * i, 48);
    }
  },
  "alignment, direction and maxWidth"(c) {
    c.font = "18px Inter";
    c.textAlign = "center";
    c.fillText("Squeezed to fit", 48, 18, 80);
    c.textAlign = "end";
    c.fillText("End!", 48, 42);
    c.direction = "rtl";
    c.fillText("End!", 48, 66);
  },
  "spacing and small capitals"(c) {
    Object.assign(c, { font: "18px Inter", letterSpacing: "0.25em", wordSpacing: "12px" });
    c.fillText("a b\nc", 4, 24);
    Object.assign(c, { font: "small-caps 20px Inter", letterSpacing: "0px" });
    c.fillText("Small", 4, 60);
  },
  "stroked, turned and shadowed text with a gradient"(c) {
    c.font = "900 40px Inter";
    c.fillStyle = c.createLinearGradient(0, 0, 90, 0);
    c.fillStyle.addColorStop(0, "red");
    c.fillStyle.addColorStop(1, "blue");
    c.lineWidth = 2;
    c.strokeText("COS", 4, 90);
    c.rotate(0.2);
    Object.assign(c, { shadowColor: "gray", shadowOffsetY: 5, shadowBlur: 3 });
    c.fillText("Hue", 12, 32);
  },
};

/** A picture of 32 × 32 pixels: smooth in colour, with a hard bar and a translucent corner. */
export function testImage(createCanvas) {
  const context = createCanvas(32, 32).getContext("2d");
  const image = context.createImageData(32, 32);
  for (let i = 0; i < 1024; i++) {
    const [x, y] = [i % 32, i >> 5];
    image.data.set([8 * x, 8 * y, x > 10 && x < 16 ? 240 : 40, x > 20 && y > 20 ? 128 : 255], 4 * i);
  }
  context.putImageData(image, 0, 0);
  return context.canvas;
}
