import { Cancelled, Refusal } from "../../core/refusal";
import { throwIfCancelled, type Control } from "../../workers/control";
import { requireFileSize } from "./limits";
import type { ReaderReply, ReadRequest } from "./replies";
import { Ambiguity, type Table, type Value } from "./table";

/** Reads in a worker, forwarding its replies. Returns false if no worker could start. */
async function readInWorker(
  request: ReadRequest,
  onReply: (reply: ReaderReply) => void,
  { signal }: Control,
): Promise<boolean> {
  let worker: Worker;
  try {
    worker = new Worker(new URL("./worker.ts", import.meta.url));
  } catch {
    return false;
  }
  return new Promise<boolean>((resolve, reject) => {
    let hasStarted = false;
    signal?.addEventListener("abort", () => reject(new Cancelled()));
    worker.onerror = worker.onmessageerror = () =>
      hasStarted
        ? reject(new Refusal("Reading stopped, probably for lack of memory. Save a smaller copy."))
        : resolve(false);
    worker.onmessage = ({ data }: MessageEvent<ReaderReply | "ready">) => {
      hasStarted = true;
      if (data === "ready") return worker.postMessage(request);
      onReply(data);
      if (!("rows" in data)) resolve(true);
    };
  }).finally(() => worker.terminate());
}

/** Reads a file in a worker, or on the main thread if none starts. The readers are loaded on demand. */
export async function readFile(request: ReadRequest, control: Control): Promise<Table> {
  requireFileSize(request.file.size);
  const received: ReaderReply[] = [];
  if (!(await readInWorker(request, (reply) => received.push(reply), control))) {
    const { replies } = await import("./replies");
    for await (const reply of replies(request)) received.push(reply);
  }
  throwIfCancelled(control);
  const rows: Value[][] = [];
  for (const reply of received) {
    if ("rest" in reply) return { ...reply.rest, rows };
    if ("rows" in reply) reply.rows.forEach((row) => rows.push(row));
    else throw reply.interpretations ? new Ambiguity(reply.refusal, reply.interpretations) : new Refusal(reply.refusal);
  }
  throw new Error("The reader ended without an answer.");
}
