import { offer, STEP } from "./harness.ts";

offer(async ({ width, height, things, pictures }) => {
  const Phaser = await import("phaser");
  // Phaser's docs advise an Image over a Sprite for whatever has no animation.
  let images: { x: number; y: number }[] = [];
  class Play extends Phaser.Scene {
    preload(): void {
      for (const [i, url] of pictures.entries()) this.load.image(`${i}`, url);
    }

    create(): void {
      images = things.map(({ x, y, picture }) => this.add.image(x, y, `${picture}`));
    }

    override update(): void {
      for (let i = 0; i < images.length; i++) {
        images[i].x += things[i].speedX * STEP;
        images[i].y += things[i].speedY * STEP;
      }
    }
  }
  new Phaser.Game({
    type: Phaser.WEBGL,
    width,
    height,
    antialias: false,
    banner: false,
    audio: { noAudio: true },
    scene: Play,
  });
});
