import {
  circle,
  drawText,
  Gradient,
  noteFrequency,
  Path,
  type Rect,
  rect,
  type Scene,
  synthesize,
  type Target,
  vec,
} from "holm";
import { type Instrument, LENGTH, RELEASE, VOLUME, WAVES } from "./instrument.ts";
import { COLORS, rounded } from "./look.ts";

const SCOPE = rect(20, 12, 272, 78);
const GRAPH = rect(300, 12, 160, 78);
/** How many samples the scope shows: about a sixtieth of a second. */
const SAMPLES = 674;
const PREVIEWS = new Map(
  WAVES.map((wave) => [wave, synthesize({ wave: wave.name, pitch: "C4", attack: 0, volume: VOLUME })]),
);

/** Shows the waveform of what is sounding, and where each note has got to in the envelope. */
export function addDisplays(scene: Scene, instrument: Instrument): void {
  for (const area of [SCOPE, GRAPH]) addScreen(scene, area);
  scene.on("draw", (target) => {
    drawScope(target, instrument);
    drawEnvelope(target, instrument);
  });
}

function addScreen(scene: Scene, { x, y, width, height }: Rect): void {
  const grid = new Path();
  for (let across = 16; across < width; across += 16) grid.rect(x + across, y, 1, height);
  for (let down = 7; down < height; down += 16) grid.rect(x, y + down, width, 1);
  scene.add({ graphic: rounded(x, y + 1, width, height, 5, "#565b7c") });
  scene.add({ graphic: rounded(x, y, width, height, 5, COLORS.night) });
  scene.add({ graphic: { draw: (target) => target.fill(grid, `${COLORS.steel}18`) } });
}

function glow(target: Target, path: Path, color: string): void {
  target.stroke(path, color, { width: 5, join: "round", cap: "round", opacity: 0.16 });
  target.stroke(path, color, { width: 1.5, join: "round", cap: "round" });
}

function drawScope(target: Target, { sounding, wave }: Instrument): void {
  const parts = sounding.map(([note, { sound, time, volume }]) => {
    // Starting at a whole period keeps the wave still on the screen.
    const frequency = noteFrequency(note);
    const start = Math.round((Math.floor(time * frequency) / frequency) * sound.sampleRate);
    return (i: number): number => volume * (sound.channels[0][start + i] ?? 0);
  });
  if (parts.length === 0) parts.push((i) => PREVIEWS.get(wave)?.channels[0][i] ?? 0);
  const mix = Array.from({ length: SAMPLES }, (_, i) => parts.reduce((sum, part) => sum + part(i), 0));
  const scale = 24 / Math.max(VOLUME, ...mix.map(Math.abs));
  const points = mix.map((value, i) =>
    vec(SCOPE.x + 8 + ((SCOPE.width - 16) * i) / SAMPLES, SCOPE.center.y + 5 - scale * value),
  );
  glow(target, new Path().polyline(points), sounding.length > 0 ? COLORS.mint : `${COLORS.mint}a0`);
  const names = sounding.slice(0, 3).map(([note]) => `${note} ${noteFrequency(note).toFixed(1)} Hz`);
  drawText(target, names.join("   ") || "Wave  ← →", SCOPE.x + 8, SCOPE.y + 3, { color: COLORS.mint });
}

function drawEnvelope(target: Target, { sounding, envelope: { attack, decay, sustain } }: Instrument): void {
  const corners = [
    vec(0, 0),
    vec(attack, 1),
    vec(attack + decay, sustain),
    vec(LENGTH - RELEASE, sustain),
    vec(LENGTH, 0),
  ];
  const origin = vec(GRAPH.x + 8, GRAPH.bottom - 10);
  const scale = vec((GRAPH.width - 16) / LENGTH, -48);
  const path = new Path().polyline(corners.map((corner) => origin.add(corner.scaled(scale))));
  target.fill(
    path,
    Gradient.linear(vec(0, origin.y + scale.y), vec(0, origin.y), [`${COLORS.amber}70`, `${COLORS.amber}10`]),
  );
  glow(target, path, COLORS.amber);
  for (const [, { time, volume }] of sounding) {
    const next = corners.findIndex(({ x }) => x > time);
    if (next < 1) continue;
    const [from, to] = [corners[next - 1], corners[next]];
    const { x, y } = origin.add(from.lerp(to, (time - from.x) / (to.x - from.x)).scaled(scale));
    target.fill(circle(x, y, 3), "white", { opacity: volume });
  }
  drawText(target, "Envelope  ↑ ↓", GRAPH.x + 8, GRAPH.y + 3, { color: COLORS.amber });
}
