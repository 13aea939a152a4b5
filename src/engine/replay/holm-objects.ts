// How holm's own objects count in a checksum. Their fields are private to a version of holm, so they are never walked.

import { AssetFile } from "../../assets/asset-file.ts";
import { Sound } from "../../audio/sound.ts";
import { Collider } from "../../collision/collider.ts";
import { CollisionWorld } from "../../collision/world.ts";
import { Color } from "../../color/color.ts";
import { Palette } from "../../color/palette.ts";
import { Batch } from "../../draw/batch/batch.ts";
import { Group } from "../../draw/drawables/group.ts";
import { Layer } from "../../draw/drawables/layer.ts";
import { LayerStack } from "../../draw/drawables/layer-stack.ts";
import { Panel } from "../../draw/drawables/panel.ts";
import { Particles } from "../../draw/drawables/particles.ts";
import { Sketch } from "../../draw/drawables/sketch.ts";
import { Sprite } from "../../draw/drawables/sprite.ts";
import { Switch } from "../../draw/drawables/switch.ts";
import { Effect } from "../../draw/effect.ts";
import { Gradient } from "../../draw/paint/gradient.ts";
import { Pattern } from "../../draw/paint/pattern.ts";
import { PixelPen } from "../../draw/pixel-art/pixel-pen.ts";
import { Shader } from "../../draw/shader.ts";
import { Triangles } from "../../draw/triangles.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Emitter } from "../../events/emitter.ts";
import { Circle } from "../../geometry/circle.ts";
import { Line } from "../../geometry/line.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Bezier } from "../../geometry/path/bezier.ts";
import { Path } from "../../geometry/path/path.ts";
import { Polygon } from "../../geometry/polygon/polygon.ts";
import { Ring } from "../../geometry/polygon/ring.ts";
import { Rect } from "../../geometry/rect.ts";
import { Region } from "../../geometry/region/region.ts";
import { Vec } from "../../geometry/vec.ts";
import { Input } from "../../input/input.ts";
import { Random } from "../../math/random.ts";
import { GifWriter } from "../../picture/codecs/gif/writer.ts";
import { Picture } from "../../picture/picture.ts";
import { Shape } from "../../shape/shape.ts";
import { Font } from "../../text/font.ts";
import { Label } from "../../text/label.ts";
import { SceneAudio } from "../audio/scene-audio.ts";
import { Voice } from "../audio/voice.ts";
import { SoundGroup } from "../audio/voice-pool.ts";
import { ScenePointer } from "../input/pointer.ts";
import { Body } from "../movement/body.ts";
import { Saves } from "../run/saves.ts";
import { Entity } from "../scene/entity.ts";
import { RunningTask } from "../tasks/task.ts";
import { Camera } from "../view/camera.ts";

/** What stands for one of holm's values or entities, or `null` if the object is neither. */
export function contentsOf(object: object): ArrayLike<unknown> | null {
  if (object instanceof Vec) return [object.x, object.y];
  if (object instanceof Entity) return [object.id];
  if (object instanceof Rect) return [object.x, object.y, object.width, object.height];
  if (object instanceof Circle) return [object.center, object.radius];
  if (object instanceof Line) return [object.from, object.to];
  if (object instanceof Polygon) return object.vertices;
  if (object instanceof Matrix) return [object.a, object.b, object.c, object.d, object.e, object.f];
  if (object instanceof Color) return [object.packed >>> 0];
  if (object instanceof Random) return object.state;
  if (!(object instanceof Body)) return null;
  const { gravity, drag, bounce, maxSlope, collidesWith, dropsThrough, ground, pushes, mass } = object;
  // A body that does not use these has the checksum that replays from before them hold.
  const pushing = pushes === false && mass === 1 ? [] : [pushes, mass];
  return [gravity, drag, bounce, maxSlope, collidesWith, dropsThrough, ground, ...pushing];
}

/** Whether an object is of any other class of holm's, or of a class that extends one. Those count only as being there. */
export function isOpaque(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype || prototype === Array.prototype) return false;
  // Classes that load on demand, or that few games use, are marked and not imported here.
  return prototype?.constructor?.isOpaque === true || opaqueClasses().some((kind) => object instanceof kind);
}

// biome-ignore lint/complexity/noBannedTypes: some of these have private or abstract constructors.
function opaqueClasses(): Function[] {
  return [
    ...[AssetFile, Batch, Bezier, Camera, Collider, CollisionWorld, Effect, Emitter, Font, GifWriter],
    ...[Gradient, Group, HolmError, Input, Label, Layer, LayerStack, Palette, Panel, Particles, Path],
    ...[Pattern, Picture, PixelPen, Region, Ring, RunningTask, Saves, SceneAudio, ScenePointer, Shader, Shape, Sketch],
    ...[Sound, SoundGroup, Sprite, Switch, Triangles, Voice],
  ];
}
