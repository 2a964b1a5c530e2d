import type { WorkerSource } from "./channel";
import { yieldToEventLoop } from "./pacing";

type Listener = (message: unknown) => void;

/** Stands in for workers on the calling thread, which gets a turn between any two parts of a job. */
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
