import { replies, type ReadRequest } from "./replies";

addEventListener("message", async ({ data }: MessageEvent<ReadRequest>) => {
  for await (const reply of replies(data)) postMessage(reply);
});
postMessage("ready");
