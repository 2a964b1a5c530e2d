import type { Control } from "../../workers/control";

export type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "write">;

/** Runs one named step of a command. */
export type Step = <Result>(label: string, work: (control: Control) => Promise<Result>) => Promise<Result>;

const CLEAR_LINE = "\r\x1b[K";

/** Steps that show their progress on one line of a terminal, and leave it clear. A pipe or a file gets nothing. */
export function stepsOn(terminal: Terminal): Step {
  return async (label, work) => {
    if (!terminal.isTTY) return work({});
    let [shown, isRunning] = ["", true];
    const show = (line: string) => {
      if (isRunning && line !== shown) terminal.write(CLEAR_LINE + (shown = line));
    };
    show(`${label}…`);
    try {
      return await work({ onProgress: (fraction) => show(`${label}… ${Math.floor(100 * fraction)}%`) });
    } finally {
      show("");
      isRunning = false;
    }
  };
}
