/** All the text of the lobby, for `LobbyOptions.words` to replace. What goes wrong is told in the words of its error. */
export const WORDS = {
  name: "Name",
  quickMatch: "Quick match",
  privateRoom: "Make a private room",
  withCode: "Join with a code",
  playHere: "Play on this device",
  code: "Code",
  join: "Join",
  watch: "Watch",
  cancel: "Cancel",
  room: "Room",
  copyLink: "Copy the link",
  copied: "Copied",
  connecting: "Connecting...",
  waiting: "Waiting for players",
  catchingUp: "Catching up...",
  reconnecting: "Reconnecting...",
  menu: "Menu",
  resume: "Back to the match",
  settings: "Settings",
  saveReplay: "Save the replay",
  leave: "Leave",
  over: "The match is over.",
  ok: "OK",
};

export type Words = typeof WORDS;
