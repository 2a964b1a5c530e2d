import { loadKernels, readyStandby } from "../core/kernels/workspace";
import { Refusal } from "../core/refusal";
import { buffersIn } from "./buffers";
import type { Port } from "./channel";
import { mayBeHeld, type Reply, type Request } from "./messages";
import { datasets, tasks } from "./tasks";

const IDLE_MS = 20;

interface Held {
  readonly bytes: number;
  release?(): void;
}

function outcomeOf(error: unknown): Reply["outcome"] {
  if (error instanceof Refusal) return { refusal: error.message };
  if (error instanceof RangeError && /alloc|memory/i.test(error.message)) {
    return { refusal: "There is not enough memory for this calculation. Use fewer targets, or add nearest=32." };
  }
  return { bug: error instanceof Error ? error.message : String(error) };
}

/** Answers the pool's requests, one at a time. */
export function serve(port: Port, wantSimd = true): void {
  /** Oldest first. A dataset grows once it is used, so sizes are asked anew each time. */
  const held = new Map<number, Held>();
  let idle: ReturnType<typeof setTimeout> | undefined;

  function makeRoom(bytes: number): void {
    for (const [key, dataset] of held) {
      if (mayBeHeld([bytes, ...[...held.values()].map((each) => each.bytes)])) return;
      dataset.release?.();
      held.delete(key);
    }
  }

  function obtain({ key, kind, bytes, data }: NonNullable<Request["dataset"]>): Held {
    if (!held.has(key)) makeRoom(bytes);
    const dataset = held.get(key) ?? datasets[kind](data as never);
    held.delete(key);
    held.set(key, dataset);
    return dataset;
  }

  function perform({ task, input, dataset }: Request): Reply["outcome"] {
    try {
      return { result: tasks[task](input as never, (dataset && obtain(dataset)) as never) };
    } catch (error) {
      return outcomeOf(error);
    }
  }

  function reply(outcome: Reply["outcome"]): void {
    port.send({ outcome, held: [...held.keys()] } satisfies Reply, [...buffersIn(outcome)]);
    clearTimeout(idle);
    idle = setTimeout(readyStandby, IDLE_MS);
  }

  port.onMessage((request) => reply(perform(request as Request)));
  void loadKernels(wantSimd).then(() => reply({ result: null }));
}
