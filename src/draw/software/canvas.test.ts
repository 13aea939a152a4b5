import { Canvas, Color, Palette, Picture, rect } from "holm";
import { expect, test } from "vitest";

const rows = (picture) => {
  const { x, y, width, height } = picture.bounds;
  const names = { "#ff0000": "r", "#0000ff": "b", "#ffffff": "w", "#000000": "k", "#00000000": "." };
  return Array.from({ length: height }, (_, j) =>
    Array.from({ length: width }, (_, i) => names[picture.getPixel(x + i, y + j)] ?? "?").join(""),
  );
};

test.each([
  "rgba",
  "rgba64",
  "nrgba",
  "nrgba64",
  "gray",
  "gray16",
  "alpha",
  "alpha16",
  "cmyk",
  "ycbcr",
  "nycbcra",
  "paletted",
])(
  "a %s picture at a negative origin shares pixels with its parts, and each change shows at the next draw",
  (format) => {
    const picture = new Picture(rect(-3, -3, 6, 6), {
      format,
      palette: new Palette(["black", "white"]),
      subsampling: "420",
    });
    const [part, canvas] = [picture.sub(rect(-1, -1, 9, 9)), new Canvas(4, 4)];
    const drawn = () => {
      canvas.drawPicture(part, 0, 0, { blend: "copy" });
      return `${canvas.getPixel(0, 0)}`;
    };
    expect([part.bounds, drawn() === "#ffffff"]).toEqual([rect(-1, -1, 4, 4), format === "cmyk"]);
    picture.setPixel(-1, -1, format === "cmyk" ? "black" : "white");
    picture.setPixel(3, 0, "white");
    expect([drawn(), picture.getPixel(3, 0)]).toEqual([format === "cmyk" ? "#000000" : "#ffffff", Color.transparent]);
    expect(`${canvas.converted(format, { palette: picture.palette }).getPixel(0, 0)}`).toBe(drawn());
  },
);

test("a change of palette, or to the raw array once it is marked, shows at the next draw", () => {
  const picture = new Picture(1, 1, { format: "paletted", palette: new Palette(["red", "blue"]), indexBits: 32 });
  const canvas = new Canvas(3, 1);
  canvas.drawPicture(picture, 0, 0);
  picture.palette.rotate();
  canvas.drawPicture(picture, 1, 0);
  picture.pixels[0] = 1;
  picture.markChanged();
  canvas.drawPicture(picture, 2, 0);
  expect(rows(canvas)).toEqual(["rbr"]);
});

test("a canvas keeps what is drawn, set and written to its array, in any order", () => {
  const canvas = new Canvas(5, 1);
  canvas.fill(rect(0, 0, 1, 1), "red");
  canvas.setPixel(1, 0, "blue");
  canvas.pixels.fill(255, 8, 12);
  canvas.markChanged();
  canvas.fill(rect(3, 0, 1, 1), "black");
  canvas.sub(rect(4, 0, 1, 1)).setPixel(4, 0, "red");
  expect(rows(canvas)).toEqual(["rbwkr"]);
});

test("canvases and clips keep their pixels when others push them out of the kernel's memory", () => {
  const canvases = Array.from({ length: 60 }, () => new Canvas(512, 512));
  for (const canvas of canvases) canvas.clip(rect(0.5, 0, 500, 500));
  for (const [i, canvas] of canvases.entries()) canvas.fill(rect(0, 0, 2, 1), Color.bytes(i, 0, 0));
  for (const [i, canvas] of canvases.entries()) canvas.drawPicture(canvases[59 - i], 0, 1, { frame: rect(0, 0, 2, 1) });
  for (const [i, canvas] of canvases.entries()) {
    expect([
      canvas.getPixel(0, 0).toBytes()[3],
      canvas.getPixel(1, 0).toBytes()[0],
      canvas.getPixel(1, 1).toBytes()[0],
    ]).toEqual([128, i, 59 - i]);
  }
});

test("an endless picture covers everything", () => {
  const canvas = new Canvas(2, 1);
  canvas.drawPicture(Picture.uniform("red"), 1, 1);
  expect(rows(canvas)).toEqual(["rr"]);
  expect(() => Picture.uniform("red").toRgba()).toThrow(/endless/);
});

test.each([
  [() => new Canvas(16385, 1), "too-large"],
  [() => new Canvas(1.5, 1), "bad-size"],
  [() => new Picture(20000, 20000), "too-large"],
  [() => Picture.fromRgba(2, 2, new Uint8Array(3)), "bad-size"],
])("a bad size is refused", (make, code) => expect(make).toThrow(expect.objectContaining({ code })));
