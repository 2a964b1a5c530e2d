import { Cancelled, Refusal } from "../../core/refusal";
import { throwIfCancelled, type Control } from "../../workers/control";
import { requireFileSize } from "./limits";
import type { ReaderReply, ReadRequest } from "./replies";
import { Ambiguity, type Table, type Value } from "./table";

/** Passes on a worker's replies, and then ends it. Says whether a worker would start. */
async function inWorker(
  request: ReadRequest,
  take: (reply: ReaderReply) => void,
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
      take(data);
      if (!("rows" in data)) resolve(true);
    };
  }).finally(() => worker.terminate());
}

/** Reads a file off the main thread, if it can. The readers' code is loaded only now. */
export async function readFile(request: ReadRequest, control: Control): Promise<Table> {
  requireFileSize(request.file.size);
  const received: ReaderReply[] = [];
  if (!(await inWorker(request, (reply) => received.push(reply), control))) {
    const { replies } = await import("./replies");
    for await (const reply of replies(request)) received.push(reply);
  }
  throwIfCancelled(control);
  const rows: Value[][] = [];
  for (const reply of received) {
    if ("rest" in reply) return { ...reply.rest, rows };
    if ("rows" in reply) reply.rows.forEach((row) => rows.push(row));
    else throw reply.readings ? new Ambiguity(reply.refusal, reply.readings) : new Refusal(reply.refusal);
  }
  throw new Error("The reader ended without an answer.");
}
