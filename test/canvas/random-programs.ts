import { Random } from "holm";
import { OPERATIONS } from "./drawings.ts";

/**
 * Returns the text of a function that makes a few dozen random calls on a context, as the drawings do. It leaves out
 * what Chromium draws otherwise than the standard says, which docs/canvas.md lists.
 */
export function randomProgram(seed: number): string {
  const random = new Random(seed);
  const between = (min: number, max: number): number => Math.round(4 * random.range(min, max)) / 4;
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random.next() * items.length)];
  const word = (...words: string[]): string => `"${pick(words)}"`;
  const point = (): string => `${between(-10, 106)}, ${between(-10, 106)}`;
  const box = (): string => `${point()}, ${between(-60, 60)}, ${between(-60, 60)}`;
  const angles = (): string => `${between(-7, 7)}, ${between(-7, 7)}, ${random.chance(0.5)}`;
  const color = (): string => `"rgba(${[0, 0, 0].map(() => random.int(0, 255))}, ${pick([1, 1, 0.7, 0.4])})"`;
  const gradient = (kind: string, shape: string): string =>
    `stops(c.create${kind}Gradient(${shape}), ${color()}, ${color()}, ${color()})`;
  const paints = [
    color,
    color,
    color,
    () => gradient("Linear", `${point()}, ${point()}`),
    () => gradient("Radial", `${point()}, ${between(0, 20)}, ${point()}, ${between(20, 90)}`),
    () => gradient("Conic", `${between(-4, 4)}, ${point()}`),
    () => `c.createPattern(image, ${word("repeat", "repeat-x", "repeat-y", "no-repeat")})`,
  ];
  const lines = [
    () => `c.moveTo(${point()})`,
    () => `c.lineTo(${point()})`,
    () => `c.lineTo(${point()})`,
    () => `c.rect(${box()})`,
    () => `c.lineTo(${point()}), c.lineTo(${point()}), c.closePath()`,
  ];
  const segments = [
    ...lines,
    () => `c.quadraticCurveTo(${point()}, ${point()})`,
    () => `c.bezierCurveTo(${point()}, ${point()}, ${point()})`,
    () => `c.arc(${point()}, ${between(8, 40)}, ${angles()})`,
    () => `c.ellipse(${point()}, ${between(12, 40)}, ${between(12, 40)}, ${between(0, 3)}, ${angles()})`,
    () => `c.arcTo(${point()}, ${point()}, ${between(8, 20)})`,
  ];
  const path = (kinds = segments): string =>
    ["c.beginPath()", ...Array.from({ length: 4 }, () => pick(kinds)())].join("; ");
  const dashes = (): string =>
    `c.setLineDash([${between(6, 20)}, ${between(6, 12)}]), c.lineDashOffset = ${between(-9, 9)}`;
  const settings = [
    () => `c.fillStyle = ${pick(paints)()}, c.shadowColor = "#0000"`,
    () => `c.strokeStyle = ${pick(paints)()}, c.shadowColor = "#0000"`,
    () => `c.globalAlpha = ${between(0.5, 1)}`,
    () => `c.lineWidth = ${between(2, 10)}`,
    () => `c.lineCap = ${word("butt", "round", "square")}, c.lineJoin = ${word("miter", "round", "bevel")}`,
    () => `c.translate(${between(-15, 15)}, ${between(-15, 15)})`,
    () => `c.translate(48, 48), c.rotate(${between(-3, 3)}), c.translate(-48, -48)`,
    () => `c.scale(${between(0.75, 1.5)}, ${between(0.75, 1.5)})`,
    () => `c.fillStyle = ${color()}, c.strokeStyle = ${color()}, c.shadowColor = ${color()},
      c.shadowBlur = ${pick([0, 4, 9])}, c.shadowOffsetX = ${random.int(-9, 9)}`,
    () => "c.save()",
    () => "c.restore()",
  ];
  const drawings = [
    () => `${path()}; c.fill(${word("nonzero", "evenodd")})`,
    () => `${path()}; c.stroke()`,
    () => `${path()}; ${pick(settings)()}; c.stroke()`,
    () => `${path(lines)}; ${dashes()}; c.stroke(); c.setLineDash([])`,
    () => `c.fillRect(${box()})`,
    () => `c.beginPath(); c.roundRect(${box()}, [${between(0, 20)}, ${between(0, 20)}]); c.fill()`,
    () => `c.strokeRect(${point()}, ${between(1, 60)}, ${between(1, 60)})`,
    () => `c.drawImage(image, ${box()})`,
  ];
  const rarities = [
    () => `c.save(); c.resetTransform(); c.clearRect(...[${box()}].map(Math.round)); c.restore()`,
    () => `c.beginPath(); c.arc(48, 48, ${between(30, 60)}, 0, 7); c.clip()`,
    () => `c.save(); c.globalCompositeOperation = "${pick(OPERATIONS)}"; c.fillRect(${box()}); c.restore()`,
  ];
  const calls = Array.from({ length: 24 }, (_, i) => pick(i % 3 < 2 ? settings : i % 12 === 8 ? rarities : drawings)());
  return `(c, { image }) => {
    const stops = (gradient, ...colors) => (colors.forEach((color, i) => gradient.addColorStop(i / 2, color)), gradient);
    ${calls.join(";\n    ")};
  }`;
}
