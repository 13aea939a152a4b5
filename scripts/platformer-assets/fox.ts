import { cos, type Picture, sin, Vec, vec } from "holm";
import type { Tags } from "./aseprite.ts";
import { ball, drawing, INK, limb, outlined, painted, type Shader, stacked, steps } from "./paint.ts";

const TURN = 2 * Math.PI;
const FUR = ["#c4482f", "#f0762b", "#ffa043"];
const CREAM = ["#e3b9a4", "#fff4e0", "#fff4e0"];
const SCARF = ["#2848a8", "#3a7cec", "#7cc0ff"];
const PAW = "#633645";
const LEGEND = { s: FUR[0], o: FUR[1], L: FUR[2], c: CREAM[0], w: CREAM[1], k: PAW, p: "#ffc2a0", "#": INK, e: INK };

const HEAD = `
  .kk.....kk....
  .kkk....kkk...
  .opoo...spo...
  .oppoLLLLoo...
  .oooLLLLLLLo..
  .soooLLLLLLo..
  ssooooeLLLeo..
  .soooo#ooo#oo.
  wwwoow#ooo#ww#
  .cwwwwwwwwwww.
  ..ccwwwwwccc..`;

/** Feet and hands are offsets from where they rest, and `tail` is how far it is raised, in radians. */
interface Pose {
  feet?: [near: Vec, far: Vec];
  hand?: Vec;
  bob?: number;
  lean?: number;
  tail?: number;
  /** How far through their waving the tail and the scarf are, from 0 to 1. */
  time?: number;
  /** How far the end of the scarf is lifted, from 0 for hanging. */
  wind?: number;
  blink?: boolean;
}

function fox(pose: Pose): Picture {
  const { feet = [vec(-1, 0), vec(1, 0)], hand = Vec.zero, bob = 0, lean = 0, tail = 0.5, time = 0, wind = 0 } = pose;
  const hip = vec(18, 26 + bob);
  const neck = vec(18 + lean, 20 + bob);
  const leg = (side: number, offset: Vec, color: string): Shader => {
    const foot = vec(18 + 2 * side, 30).add(offset);
    return stacked(limb(hip.add(vec(side, 0)), foot, 1.4, [color]), ball(foot.x + 0.6, foot.y, 2.1, 1.3, [PAW]));
  };
  const brush = steps(8, (along) => {
    const { x, y } = hip.add(
      Vec.fromAngle(Math.PI + along * (tail + 0.25 * sin(TURN * time - 2 * along)), 3 + 12 * along),
    );
    const radius = 1.2 + 2.2 * sin(Math.PI * (0.05 + along));
    return ball(x, y - 1, radius, radius, along > 0.7 ? CREAM : FUR);
  });
  const tip = neck.add(Vec.fromAngle(2 + wind + 0.25 * wind * sin(TURN * 2 * time), 4 + 5 * wind));
  const paw = neck.add(vec(-2, 5)).add(hand);
  return painted(
    36,
    32,
    outlined(stacked(...brush)),
    outlined(
      stacked(
        leg(1, feet[1], FUR[0]),
        ball(18 + lean / 2, 23.5 + bob, 4, 4.4, FUR),
        ball(20 + lean / 2, 24 + bob, 2, 3, CREAM),
        leg(-1, feet[0], FUR[1]),
      ),
    ),
    outlined(limb(neck.add(vec(-3, 0)), tip, 1.2, SCARF)),
    outlined(
      stacked(
        limb(neck.add(vec(-3, 0.2)), neck.add(vec(3, 0.2)), 1.5, SCARF),
        drawing(HEAD, pose.blink ? { ...LEGEND, e: FUR[2] } : LEGEND, 12 + lean, 8 + bob),
      ),
    ),
    limb(neck.add(vec(-1.5, 2.5)), paw, 1.1, [FUR[0]]),
    ball(paw.x, paw.y, 1.4, 1.4, [PAW]),
  );
}

const stride = (time: number): Vec => vec(4.5 * cos(TURN * time), Math.min(3.4 * sin(TURN * time) - 0.6, 0));

function run(time: number, index: number): Picture {
  const feet: Pose["feet"] = [stride(time).add(vec(2, 0)), stride(time + 0.5).add(vec(-2, 0))];
  const hand = vec(1 - 3.5 * cos(TURN * time), -1);
  return fox({ feet, hand, bob: [-1, 0, 0, -1][index % 4], lean: 2, tail: 0.25, time, wind: 1.2 });
}

export const FOX: Tags = {
  idle: {
    duration: 130,
    frames: steps(12, (time, i) => fox({ time: 2 * time, bob: i % 6 < 3 ? 0 : 1, blink: i === 8 })),
  },
  run: { duration: 55, frames: steps(8, run) },
  jump: {
    duration: 80,
    frames: steps(2, (time) =>
      fox({ feet: [vec(-2, 0), vec(3, -4)], hand: vec(-3, 0), bob: -2, lean: 1, tail: -0.35, time, wind: 0.5 }),
    ),
  },
  fall: {
    duration: 80,
    frames: steps(3, (time) =>
      fox({ feet: [vec(-1, -2), vec(3, 0)], hand: vec(-4, -3), bob: -1, tail: 1, time, wind: 1.5 }),
    ),
  },
  land: { duration: 100, frames: [fox({ feet: [vec(-2, 0), vec(2, 0)], bob: 2, lean: 1, tail: 0.3, blink: true })] },
  cheer: {
    duration: 90,
    frames: [1, -2, -4, -5, -4, -2].map((bob, i) => {
      const lift = Math.min(bob, 0);
      return fox({ bob, feet: [vec(-1, lift), vec(1, lift)], hand: vec(-4, -4), time: i / 6, wind: 0.8, blink: true });
    }),
  },
};
