import { offer, STEP } from "./harness.ts";

offer(async ({ way, width, height, things, pictures }) => {
  const { Application, Assets, Particle, ParticleContainer, Sprite } = await import("pixi.js");
  const app = new Application();
  await app.init({ width, height, preference: "webgl", antialias: false, background: 0 });
  document.body.append(app.canvas);
  const textures = await Promise.all(pictures.map((src) => Assets.load({ src, data: { scaleMode: "nearest" } })));
  const particles = way === "particles" ? app.stage.addChild(new ParticleContainer()) : null;
  const sprites = things.map(({ x, y, picture }) => {
    const texture = textures[picture];
    if (particles) return particles.addParticle(new Particle({ texture, x, y, anchorX: 0.5, anchorY: 0.5 }));
    return app.stage.addChild(new Sprite({ texture, x, y, anchor: 0.5 }));
  });
  app.ticker.add(() => {
    for (let i = 0; i < sprites.length; i++) {
      sprites[i].x += things[i].speedX * STEP;
      sprites[i].y += things[i].speedY * STEP;
    }
  });
});
