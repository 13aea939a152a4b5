// The script of a thread that compresses the frames of a GIF. It answers each patch with its bytes, in order.

import { type MessagePort, workerData } from "node:worker_threads";
import { encodePatch, type Patch } from "../../picture/codecs/gif/patch.ts";

const port: MessagePort = workerData;
port.on("message", (patch: Patch) => port.postMessage(encodePatch(patch)));
