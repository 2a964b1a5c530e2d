import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { useWorkers } from "../../workers/pool";

useWorkers({
  cores: availableParallelism(),
  start() {
    // Some of the parent's flags, such as --input-type, would stop a worker from starting.
    const worker = new Worker(join(__dirname, "worker.js"), { execArgv: [] });
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      onMessage: (listener) => void worker.on("message", listener),
      onFailure(listener) {
        const onExit = (code: number) => listener(`it stopped with code ${code}`);
        worker.once("exit", onExit).once("error", (error: Error) => {
          worker.off("exit", onExit);
          listener(error.message);
        });
      },
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.removeAllListeners("exit").terminate(),
    };
  },
});
