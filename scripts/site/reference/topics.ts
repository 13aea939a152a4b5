/** A part of the API reference, which is the declarations in some folders of src/. */
export interface Topic {
  group: string;
  title: string;
  /** Its page's name. */
  name: string;
  folders: string[];
}

const BY_GROUP: Record<string, [title: string, ...folders: string[]][]> = {
  Engine: [
    ["Games", "engine", "platform"],
    ["Scenes and entities", "engine/scene", "events"],
    ["Camera and layers", "engine/view"],
    ["Lights", "engine/light"],
    ["Movement and collision", "engine/movement", "collision"],
    ["Rigid bodies", "physics"],
    ["Timers and tweens", "engine/tasks"],
    ["Input", "input", "engine/input", "engine/touch"],
    ["Menus and UI", "ui"],
    ["Online play", "online", "platform/online"],
    ["Sound", "audio", "engine/audio"],
    ["Tilemaps", "assets/map", "assets/tiled", "engine/tilemap"],
    ["Assets", "assets"],
    ["Testing", "platform/headless"],
  ],
  Graphics: [
    ["Sprites and drawables", "draw/drawables", "assets/sheet"],
    ["Drawing", "draw"],
    ["The Canvas 2D API", "canvas"],
    ["Text", "text"],
    ["Colour", "color"],
    ["Pictures", "picture"],
    ["Files", "picture/codecs", "assets/pictures", "svg", "platform/node"],
  ],
  Basics: [
    ["Geometry", "geometry"],
    ["Grids and pathfinding", "shape"],
    ["Maths and randomness", "math"],
    ["Errors", "error"],
  ],
};

export const TOPICS: Topic[] = Object.entries(BY_GROUP).flatMap(([group, topics]) =>
  topics.map(([title, ...folders]) => ({ group, title, name: title.toLowerCase().replaceAll(" ", "-"), folders })),
);

/** The topic of a file, given its path from src/. The nearest folder above it that a topic lists decides. */
export function topicOf(file: string): Topic {
  for (let names = file.split("/"); names.pop(); ) {
    const topic = TOPICS.find(({ folders }) => folders.includes(names.join("/")));
    if (topic) return topic;
  }
  throw new Error(`No topic of the reference covers src/${file}. Add its folder to scripts/site/reference/topics.ts.`);
}
