// A video is made in two passes. The first encodes the frames as they come. The second copies them into the file, with the
// sound if there turned out to be any. So ffmpeg never waits on one pipe while holm waits on another.

import { mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { temporaryFor, writing } from "../../platform/node/files.ts";
import type { Encoder, FrameFormat } from "./encoder.ts";
import { Ffmpeg } from "./ffmpeg.ts";
import { withCleanUp } from "./interruption.ts";
import { stretchedSize } from "./scale.ts";
import type { Soundtrack } from "./soundtrack.ts";
import { Spool } from "./spool.ts";

/** What ffmpeg is told for one kind of video file. Options are words with spaces between them. */
export interface VideoFormat {
  readonly videoEncoder: string;
  readonly videoOptions: string;
  readonly audioEncoder: string;
  /** The container of the first pass, which must be one that can be written without seeking. */
  readonly streamContainer: string;
  readonly fileOptions: string;
}

/** The kinds of video, by extension. */
export const VIDEO_FORMATS: Partial<Record<string, VideoFormat>> = {
  ".mp4": {
    videoEncoder: "libx264",
    videoOptions: "-preset veryfast -crf 16",
    audioEncoder: "aac",
    streamContainer: "nut",
    fileOptions: "-f mp4 -movflags +faststart",
  },
  ".webm": {
    videoEncoder: "libvpx-vp9",
    videoOptions: "-deadline realtime -cpu-used 6 -row-mt 1 -crf 20 -b:v 0",
    audioEncoder: "libopus",
    streamContainer: "webm",
    fileOptions: "-f webm",
  },
};

/** The encoders' output depends on their number of threads, so it is fixed: a video is the same on any number of cores. */
const THREADS = "-threads 4";
/** Leaves out the random identifiers that a WebM file otherwise gets. */
const REPEATABLE = "-fflags +bitexact";
/** Frames are sRGB, which has the primaries of BT.709. Without these tags, each player makes its own guess. */
const COLOR_TAGS = "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv";

/** Writes a video with the system's ffmpeg. Whatever is transparent in a frame is black in it. */
export function videoEncoder(path: string, format: VideoFormat, frames: FrameFormat): Encoder {
  const { size, framesPerSecond } = frames;
  const words = wordsOf(
    `-f rawvideo -pixel_format rgb0 -video_size ${size.x}x${size.y} -framerate ${framesPerSecond} -i pipe:0`,
    `-vf ${filters(frames)} -c:v ${format.videoEncoder} ${format.videoOptions} ${THREADS} ${COLOR_TAGS}`,
    `${REPEATABLE} -f ${format.streamContainer} pipe:1`,
  );
  const stream = new Spool(path);
  const ffmpeg = new Ffmpeg(path, words, { input: "pipe", output: stream.writer });
  return {
    add: (pixels) => ffmpeg.write(pixels),
    async finish(sound) {
      await ffmpeg.finish();
      await writeFile(path, format, stream, sound?.isSilent ? null : sound);
    },
    close() {
      ffmpeg.kill();
      stream.close();
    },
  };
}

/** The filters that resize a frame and convert it to 4:2:0 YCbCr, the only kind that every player takes. */
function filters({ size, stretch }: FrameFormat): string {
  const { x, y } = stretchedSize(size, stretch);
  const steps: string[] = [];
  if (stretch !== 1) {
    const filter = Number.isInteger(stretch) ? "neighbor" : "bilinear";
    steps.push(`scale=${x}:${y}:flags=${filter}+full_chroma_inp+full_chroma_int`, "format=gbrp");
  }
  // 4:2:0 needs even sides. Repeating the last column or row hides the extra one, and leaves the rest unresampled.
  const [right, bottom] = [x % 2, y % 2];
  if (right || bottom)
    steps.push(
      "format=gbrp",
      `pad=${x + right}:${y + bottom}`,
      `fillborders=right=${right}:bottom=${bottom}:mode=smear`,
    );
  // Averaging each 2 × 2 block keeps colour from bleeding across the edges of pixels that were enlarged by an even factor.
  steps.push("scale=out_color_matrix=bt709:out_range=tv:flags=area+accurate_rnd", "format=yuv420p");
  // Newer versions of ffmpeg take the tags from the frames, and older ones from the options.
  steps.push("setparams=color_primaries=bt709:color_trc=iec61966-2-1", "setsar=1");
  return steps.join(",");
}

/** The second pass, which puts the file in place only once it is whole. */
function writeFile(path: string, format: VideoFormat, stream: Spool, sound: Soundtrack | null): Promise<void> {
  const temporary = temporaryFor(path);
  const words = wordsOf(
    `-f ${format.streamContainer} -i pipe:0`,
    ...(sound
      ? [`-f s16le -ar ${sound.sampleRate} -ac ${sound.channels} -i pipe:3 -c:a ${format.audioEncoder} -b:a 192k`]
      : []),
    `-c:v copy ${REPEATABLE} ${format.fileOptions} -y`,
  );
  let ffmpeg: Ffmpeg | undefined;
  return withCleanUp(
    async () => {
      writing(path, () => mkdirSync(dirname(path), { recursive: true }));
      // With "file:" before it, no name can be taken for an option or for another protocol.
      ffmpeg = new Ffmpeg(path, [...words, `file:${temporary}`], {
        input: stream.reader,
        extraInput: sound?.samples.reader,
      });
      await ffmpeg.finish();
      writing(path, () => renameSync(temporary, path));
    },
    () => {
      ffmpeg?.kill();
      rmSync(temporary, { force: true });
    },
  );
}

function wordsOf(...options: string[]): string[] {
  return options.join(" ").split(" ");
}
