import { defineGame, type Picture, run, type Scene, Sprite, vec } from "holm";
import { type Job, offer, STEP } from "./harness.ts";

function addEntities(scene: Scene, { things }: Job, pictures: Picture[]): void {
  for (const { x, y, speedX, speedY, picture } of things) {
    scene.add({ position: vec(x, y), velocity: vec(speedX, speedY), graphic: new Sprite(pictures[picture]) });
  }
}

function drawBare(scene: Scene, { things }: Job, pictures: Picture[]): void {
  const half = pictures[0].width / 2;
  scene.on("tick", () => {
    for (const thing of things) {
      thing.x += thing.speedX * STEP;
      thing.y += thing.speedY * STEP;
    }
  });
  scene.on("draw", (target) => {
    for (const { x, y, picture } of things) target.drawPicture(pictures[picture], x - half, y - half);
  });
}

offer((job) => {
  const assets: Record<string, URL> = Object.fromEntries(job.pictures.map((url, i) => [i, new URL(url)]));
  const fill = job.way === "entities" ? addEntities : drawBare;
  const game = defineGame({
    width: job.width,
    height: job.height,
    renderer: "webgl",
    assets,
    scenes: { play: { start: (scene) => fill(scene, job, Object.values(scene.assets)) } },
  });
  void run(game);
});
