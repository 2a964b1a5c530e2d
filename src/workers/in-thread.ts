import type { WorkerSource } from "./channel";
import { yieldToEventLoop } from "./pacing";

type Listener = (message: unknown) => void;

/** Runs jobs on the calling thread in place of a worker, yielding to the event loop between parts. */
export const inThread: WorkerSource = {
  cores: 1,
  start() {
    const listeners: { pool?: Listener; worker?: Listener; failure?: (reason: string) => void } = {};
    const sendTo = (side: "pool" | "worker") => (message: unknown) =>
      void yieldToEventLoop().then(() => listeners[side]?.(message));
    import("./serve").then(
      ({ serve }) => serve({ send: sendTo("pool"), onMessage: (listener) => (listeners.worker = listener) }),
      () => listeners.failure?.("its script did not load"),
    );
    return {
      send: sendTo("worker"),
      onMessage: (listener) => (listeners.pool = listener),
      onFailure: (listener) => (listeners.failure = listener),
      terminate: () => (listeners.pool = listeners.worker = undefined),
    };
  },
};
