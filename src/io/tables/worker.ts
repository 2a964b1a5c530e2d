import { replies, type Request } from "./replies";

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  for await (const reply of replies(data)) postMessage(reply);
});
postMessage("ready");
