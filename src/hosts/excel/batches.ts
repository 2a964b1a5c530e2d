import { onCancel, throwIfCancelled, type Control } from "../../workers/control";
import { Listeners } from "../shared/listeners";

export type Batch<T> = (context: Excel.RequestContext) => Promise<T>;

/** A shorter wait is part of ordinary typing, and isn't reported. */
const PATIENCE_MILLISECONDS = 1000;
const RETRY_MILLISECONDS = 250;

/** Notified when batches have been waiting for the user to finish editing a cell, and when that ends. */
export const waiting = new Listeners<[boolean]>();

let editEnded: Promise<void> | undefined;

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof OfficeExtension.Error && codes.includes(error.code);

const isEditing = (error: unknown) => hasCode(error, Excel.ErrorCodes.invalidOperationInCellEditMode);

const readAnything: Batch<void> = async (context) => void context.workbook.worksheets.getActiveWorksheet().load("id");

async function waitForEditToEnd(): Promise<void> {
  const timer = setTimeout(() => waiting.notify(true), PATIENCE_MILLISECONDS);
  // A build that can't delay a batch refuses it instead.
  while (await Excel.run({ delayForCellEdit: true }, readAnything).then(() => false, isEditing)) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
  clearTimeout(timer);
  editEnded = undefined;
  waiting.notify(false);
}

function untilEditEndsOrCancel(control: Control): Promise<void> {
  return new Promise((resolve) => {
    const stopListening = onCancel(control, resolve);
    void (editEnded ??= waitForEditToEnd()).then(stopListening).then(resolve);
  });
}

/**
 * Runs a batch, which must be safe to repeat. If the user is editing a cell, it waits and starts again. Excel could
 * delay the batch itself, but then nothing would show why it waits, and it could not be cancelled.
 */
export async function run<T>(batch: Batch<T>, control: Control = {}): Promise<T> {
  for (;;) {
    throwIfCancelled(control);
    try {
      return await Excel.run(batch);
    } catch (error) {
      if (!isEditing(error)) throw error;
    }
    throwIfCancelled(control);
    await untilEditEndsOrCancel(control);
  }
}

/** Runs a batch that must not be repeated. If an edit begins halfway through, Excel delays the rest. */
export async function runOnce<T>(batch: Batch<T>): Promise<T> {
  await run(readAnything);
  return Excel.run({ delayForCellEdit: true }, batch);
}
