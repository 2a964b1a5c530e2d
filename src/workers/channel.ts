/** One end of a message channel to another thread. Hosts adapt a Web Worker or a Node worker to it. */
export interface Port {
  send(message: unknown, transfer: ArrayBuffer[]): void;
  onMessage(listener: (message: unknown) => void): void;
}

/** The main thread's end of the channel to a worker that runs `serve`. */
export interface WorkerHandle extends Port {
  /** The listener is called when the worker fails to start, or dies. */
  onFailure(listener: (reason: string) => void): void;
  /** Whether the worker should keep the process alive; only Node needs this. */
  setBusy?(busy: boolean): void;
  terminate(): void;
}

/** What a host gives `useWorkers`. */
export interface WorkerSource {
  /** How many workers may run at once. */
  cores: number;
  /** May throw; if no worker starts, jobs run on the calling thread. */
  start(): WorkerHandle;
}
