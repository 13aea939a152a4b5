import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodePicture, probePicture } from "../../../src/assets/pictures/decode.ts";
import { encodePng } from "../../../src/picture/codecs/png/encode.ts";
import type { Check } from "../../checks.ts";
import { pixelHash } from "../pixel-hash.ts";

type Answer = { file: string; width: number; height: number; sha256: string } | { file: string; error: string };

export default function checks(folder: string, answers: Answer[]): Check[] {
  return answers.map((answer) => ({
    name: answer.file,
    async run() {
      const bytes = readFileSync(join(folder, answer.file));
      if ("error" in answer) return assert.rejects(decodePicture(bytes), { code: "corrupt-picture" }, answer.error);
      const { width, height, sha256 } = answer;
      const picture = await decodePicture(bytes);
      assert.deepEqual([picture.width, picture.height, pixelHash(picture)], [width, height, sha256]);
      assert.deepEqual(await probePicture(bytes), { codec: "png", width, height, format: picture.format });
      assert.equal(pixelHash(await decodePicture(encodePng(picture))), sha256, "it changed on being written again");
    },
  }));
}
