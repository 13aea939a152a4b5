import { offer } from "./harness.ts";

offer(async ({ width, height, things, pictures }) => {
  const { Actor, CollisionType, Color, Engine, ImageSource, vec } = await import("excalibur");
  const engine = new Engine({
    width,
    height,
    backgroundColor: Color.Black,
    antialiasing: false,
    physics: false,
    suppressPlayButton: true,
    suppressConsoleBootMessage: true,
  });
  const images = pictures.map((url) => new ImageSource(url));
  await Promise.all(images.map((image) => image.load()));
  const sprites = images.map((image) => image.toSprite());
  for (const { x, y, speedX, speedY, picture } of things) {
    const actor = new Actor({ x, y, vel: vec(speedX, speedY), collisionType: CollisionType.PreventCollision });
    actor.graphics.use(sprites[picture]);
    engine.add(actor);
  }
  void engine.start();
});
