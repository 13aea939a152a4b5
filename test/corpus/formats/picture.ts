import { join } from "node:path";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { stillChecks } from "../compare.ts";
import animationChecks from "../folders/gif.ts";
import { refusal } from "../refusal.ts";

type Answer = Parameters<typeof stillChecks>[1][number] | Parameters<typeof animationChecks>[1][number];

/** The formats that holm leaves to a converter, by extension. */
const REFUSED: Record<string, string | undefined> = { avif: "AVIF", ico: "ICO", qoi: "QOI", tiff: "TIFF" };

export default (folder: string, answers: Answer[]): Check[] =>
  answers.flatMap((answer) => {
    const format = REFUSED[answer.file.split(".")[1]];
    if (format) return refusal(answer.file, format, () => loadAsset(join(folder, answer.file)));
    return "frames" in answer ? animationChecks(folder, [answer]) : stillChecks(folder, [answer]);
  });
