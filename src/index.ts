// The `holm` entry point: all that runs anywhere.

export type { Asset, AssetSource } from "./assets/asset.ts";
export type { AssetFile } from "./assets/asset-file.ts";
export { type MapSymbol, mapFromRows } from "./assets/map/from-rows.ts";
export type { ImageLayer } from "./assets/map/image-layer.ts";
export type { GroupLayer } from "./assets/map/map-layer.ts";
export type { TiledMapOptions } from "./assets/map/map-loading.ts";
export type { MapObject } from "./assets/map/map-object.ts";
export type { ObjectLayer } from "./assets/map/object-layer.ts";
export type { TileFlips, TileLayer } from "./assets/map/tile-layer.ts";
export type { MapLayer, TileMap } from "./assets/map/tile-map.ts";
export type { MapField, MapFields, MapProperties, MapProperty, Tile, Tileset } from "./assets/map/tileset.ts";
export type { Level, Neighbour, ObjectReference, World } from "./assets/map/world.ts";
export { type DecodePictureOptions, decodeAnimation, decodePicture, probePicture } from "./assets/pictures/decode.ts";
export type { SheetSlice } from "./assets/sheet/slices.ts";
export {
  type SheetAnimation,
  type SheetFrame,
  type SheetGrid,
  type SheetOptions,
  SpriteSheet,
} from "./assets/sheet/sprite-sheet.ts";
export { streamed } from "./assets/streamed.ts";
export { fontFile, soundFile, spriteSheet, svg, tiledMap, worldFile } from "./assets/typed-assets.ts";
export { type DecodeSoundOptions, decodeSound } from "./audio/codecs/decode.ts";
export { encodeWav } from "./audio/codecs/wav-encode.ts";
export { noteFrequency } from "./audio/notes.ts";
export { Sound } from "./audio/sound.ts";
export type { StreamOptions } from "./audio/stream/open-stream.ts";
export type { SoundStream } from "./audio/stream/sound-stream.ts";
export { synthesize, type Tone } from "./audio/synthesize.ts";
export type { Collider, ColliderFilter } from "./collision/collider.ts";
export { type ConeOptions, castCone } from "./collision/cones.ts";
export type { RayHit, RayOptions, SweepOptions } from "./collision/ray.ts";
export { type VisibilityOptions, visibleFrom } from "./collision/visibility.ts";
export { CollisionWorld } from "./collision/world.ts";
export { type BlendMode, blendColors } from "./color/blend.ts";
export { Color, type ColorLike } from "./color/color.ts";
export { type ColorModel, fromModel, toModel } from "./color/models.ts";
export { Palette } from "./color/palette.ts";
export { parsePalette } from "./color/palette-files.ts";
export { htmlPalette, vgaPalette, webSafePalette } from "./color/standard-palettes.ts";
export { Batch, type DrawBatchOptions } from "./draw/batch/batch.ts";
export { coverage } from "./draw/coverage.ts";
export { AnimatedSprite, type AnimatedSpriteOptions, type AnimationEvents } from "./draw/drawables/animated-sprite.ts";
export { Group, type GroupOptions } from "./draw/drawables/group.ts";
export { Layer, type LayerOptions } from "./draw/drawables/layer.ts";
export { LayerStack } from "./draw/drawables/layer-stack.ts";
export { type Border, NineSlice, type NineSliceOptions } from "./draw/drawables/nine-slice.ts";
export type { PanelOptions } from "./draw/drawables/panel.ts";
export {
  type NumberRange,
  type ParticleLaunch,
  type ParticleOptions,
  type ParticleSource,
  Particles,
} from "./draw/drawables/particles.ts";
export { Sketch, type SketchStyle } from "./draw/drawables/sketch.ts";
export { Sprite, type SpriteOptions } from "./draw/drawables/sprite.ts";
export { Switch } from "./draw/drawables/switch.ts";
export { TiledSprite } from "./draw/drawables/tiled-sprite.ts";
export { Effect, withEffects } from "./draw/effect.ts";
export {
  type ConicGradientOptions,
  Gradient,
  type GradientOptions,
  type GradientStops,
  type RadialGradientOptions,
} from "./draw/paint/gradient.ts";
export { Pattern, type PatternOptions } from "./draw/paint/pattern.ts";
export type { CopyOptions } from "./draw/pixel-art/copy-pixels.ts";
export { PixelPen, type PixelPenOptions } from "./draw/pixel-art/pixel-pen.ts";
export type { Ink } from "./draw/pixel-art/span-painter.ts";
export { shadedPolygon } from "./draw/shaded-polygon.ts";
export { Shader, type Uniform } from "./draw/shader.ts";
export { Canvas } from "./draw/software/canvas.ts";
export { strokeContains } from "./draw/stroke-contains.ts";
export type {
  ClipOptions,
  Drawable,
  DrawOptions,
  DrawPictureOptions,
  DrawTrianglesOptions,
  FillOptions,
  Filter,
  Offscreen,
  Paint,
  StrokeOptions,
  Target,
} from "./draw/target.ts";
export { Triangles, type Vertex } from "./draw/triangles.ts";
export type { SceneAudio } from "./engine/audio/scene-audio.ts";
export type { PlayOptions, Voice } from "./engine/audio/voice.ts";
export type { SoundGroup } from "./engine/audio/voice-pool.ts";
export type { PinchEvent, SwipeEvent } from "./engine/input/gestures.ts";
export type { Pointer } from "./engine/input/pointer.ts";
export type { GamePointerEvent, PointerEvents } from "./engine/input/pointer-events.ts";
export { addLights, type Lighting, type LightingOptions } from "./engine/light/add-lights.ts";
export type { Light, LightOptions } from "./engine/light/light.ts";
export type { Body, BodyOptions } from "./engine/movement/body.ts";
export type { Contact, ContactImpact } from "./engine/movement/contact.ts";
export { eachPlayer, playersOf } from "./engine/players/each-player.ts";
export type { Player, PlayerEvents } from "./engine/players/player.ts";
export {
  defineGame,
  defineSetup,
  type Game,
  type GameOptions,
  type RendererChoice,
  type SceneChange,
  type SceneDefinition,
  type Setup,
  type WindowMode,
} from "./engine/run/game.ts";
export { later } from "./engine/run/later.ts";
export type { LoadingStatus } from "./engine/run/loading-screen.ts";
export type { Cursor, GameWindow } from "./engine/run/platform.ts";
export type { PlayersOptions } from "./engine/run/player-options.ts";
export type { RunningGame } from "./engine/run/run-link.ts";
export type { SaveSlot, Saves } from "./engine/run/saves.ts";
export { type Direction, fade, slide, type Transition, wipe } from "./engine/run/transitions.ts";
export type { RumbleOptions } from "./engine/run/vibration.ts";
export type { Entity, EntityOptions } from "./engine/scene/entity.ts";
export type { EntityEvents } from "./engine/scene/entity-events.ts";
export type { AddedEntity } from "./engine/scene/entity-types.ts";
export type { AssetsOf, Scene } from "./engine/scene/scene.ts";
export type { SceneEvents } from "./engine/scene/scene-events.ts";
export { type Motion, until, wait } from "./engine/tasks/motion.ts";
export { type MoveAlongOptions, moveAlong } from "./engine/tasks/move-along.ts";
export { type Script, sequence, together } from "./engine/tasks/script.ts";
export type { Task, TaskOptions } from "./engine/tasks/task.ts";
export type { TweenOptions } from "./engine/tasks/timing.ts";
export { type TweenGoals, tween } from "./engine/tasks/tween.ts";
export { type AddMapOptions, addMap, removeMap } from "./engine/tilemap/add-map.ts";
export type { TileChoice } from "./engine/tilemap/tile-choice.ts";
export { addTouchControls, type TouchControls } from "./engine/touch/add-touch-controls.ts";
export type {
  TouchAxesOptions,
  TouchButtonOptions,
  TouchControlsOptions,
  TouchPlace,
} from "./engine/touch/touch-options.ts";
export { addCamera, type CameraOptions, removeCamera } from "./engine/view/add-camera.ts";
export type { Camera, FollowOptions } from "./engine/view/camera.ts";
export type { SceneLayer, SceneLayerOptions } from "./engine/view/scene-layer.ts";
export { HolmError } from "./error/holm-error.ts";
export { defineEvent, type GameEvent } from "./events/emitter.ts";
export * from "./geometry.ts";
export type { Control, GamepadButtonName, GamepadControl, Key, PointerButton } from "./input/controls.ts";
export type { AxisBinding, Input } from "./input/input.ts";
export { type Easing, easing } from "./math/easing.ts";
export { exp, log, pow } from "./math/exponential.ts";
export { Random } from "./math/random.ts";
export { clamp, hypot, lerp } from "./math/scalar.ts";
export { acos, asin, atan, atan2, cos, sin, tan } from "./math/trigonometry.ts";
export { alphaMask } from "./picture/alpha-mask.ts";
export { encodeBmp } from "./picture/codecs/bmp/encode.ts";
export type { DecodeLimits, PictureAnimation, PictureCodec, PictureInfo } from "./picture/codecs/format.ts";
export { encodeGif, type GifOptions, GifWriter } from "./picture/codecs/gif/writer.ts";
export { encodeJpeg, type JpegOptions } from "./picture/codecs/jpeg/encode.ts";
export { encodePng } from "./picture/codecs/png/encode.ts";
export { countColors } from "./picture/count-colors.ts";
export { pictureFromRows } from "./picture/from-rows.ts";
export { mapped } from "./picture/map-colors.ts";
export { type PalettedOptions, paletted } from "./picture/paletted.ts";
export type { FormatOptions, PictureOptions, RgbaImage } from "./picture/picture.ts";
export { Picture } from "./picture/picture.ts";
export type { PixelFormat, Subsampling } from "./picture/pixel-format.ts";
export type { PixelArray } from "./picture/pixel-store.ts";
export type { Plane } from "./picture/planes.ts";
export { quantize } from "./picture/quantize.ts";
export { cropped, flipped, turned } from "./picture/rearrange.ts";
export { type ResizeOptions, resized } from "./picture/resize.ts";
export { trimmed } from "./picture/trim.ts";
export { openRenderer } from "./platform/browser/open-renderer.ts";
export type { PageRenderer } from "./platform/browser/page-renderer.ts";
export { loadPicture, type RunOptions, run } from "./platform/run.ts";
export type { SvgOptions } from "./svg/options.ts";
export { BitmapFont, type BitmapFontOptions } from "./text/bitmap/bitmap-font.ts";
export { builtInFont } from "./text/bitmap/built-in-font.ts";
export { type DecodeFontOptions, decodeFont } from "./text/decode-font.ts";
export { drawText, measureText, textPath } from "./text/draw-text.ts";
export type { Font, FontAxis } from "./text/font.ts";
export { Label } from "./text/label.ts";
export type { TextMeasure } from "./text/layout.ts";
export type { PictureSpan, RichText, TextSpan } from "./text/rich-text.ts";
export type { TextStyle } from "./text/text-style.ts";
