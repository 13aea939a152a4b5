// The smallest game that there is: a size, and a scene with nothing in it.

import { defineGame } from "holm";

export default defineGame({ title: "Empty", width: 320, height: 180, background: "#1d2b53", scenes: { play: {} } });
