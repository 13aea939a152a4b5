import {
  Canvas,
  circle,
  drawText,
  type Figure,
  Path,
  type Picture,
  Polygon,
  Region,
  rect,
  Shape,
  triangulate,
  vec,
} from "holm";

const SIZE = 150;

/** Captioned squares in a row, each drawn about its own middle. */
function row(panels: Record<string, (canvas: Canvas) => void>): Picture {
  const canvas = new Canvas(SIZE * Object.keys(panels).length, SIZE + 20);
  canvas.clear("#12142a");
  canvas.translate(SIZE / 2, SIZE / 2);
  for (const [caption, draw] of Object.entries(panels)) {
    draw(canvas);
    drawText(canvas, caption, 0, SIZE / 2, { anchor: "top" });
    canvas.translate(SIZE, 0);
  }
  return canvas;
}

const shown = (figure: Figure) => (canvas: Canvas) => {
  canvas.fill(figure, "#56b8ff");
  canvas.stroke(figure, "white");
};

export default {
  regions(): Picture {
    const [square, disc] = [Region.from(rect(-55, -55, 80, 80)), circle(20, 20, 40)];
    const bitten = square.subtract(disc).moved(vec(12, 12));
    return row({
      union: shown(square.union(disc)),
      intersect: shown(square.intersect(disc)),
      subtract: shown(square.subtract(disc)),
      xor: shown(square.xor(disc)),
      "inflated, round": shown(bitten.inflated(14, { join: "round" }).subtract(bitten)),
      triangulate(canvas) {
        const frame = Region.from(Polygon.regular(7, 62)).subtract(rect(-20, -20, 40, 40));
        for (const corners of triangulate(frame)) shown(new Path().polyline(corners).close())(canvas);
      },
    });
  },
  shapes(): Picture {
    const cell = (x: number, y: number, width = 1, height = 1): Figure =>
      rect(8 * x - 60, 8 * y - 60, 8 * width - 1, 8 * height - 1);
    const cells = (shape: Shape) => (canvas: Canvas) => {
      for (let i = 0; i < 225; i++) {
        const [x, y] = [i % 15, Math.floor(i / 15)];
        canvas.fill(cell(x, y), shape.contains(x, y, 15, 15) ? "#56b8ff" : "#1d2040");
      }
    };
    const heart = Shape.heart.mask(15, 15);
    return row({
      circle: cells(Shape.circle),
      "diamond and checkered": cells(Shape.diamond.and(Shape.checkered)),
      heart: cells(heart),
      outline: cells(Shape.points(heart.outline())),
      rectangles(canvas) {
        for (const { x, y, width, height } of heart.rectangles()) canvas.fill(cell(x, y, width, height), "#ffe066");
      },
    });
  },
};
