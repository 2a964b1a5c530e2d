import { create } from "zustand";
import type { Collection } from "../../../reports/class-set/collect";
import type { Key } from "../../../reports/class-set/key";

interface MarkingState {
  /** The key that was last made, chosen or found. */
  key: Key | null;
  /** Returned files that wait for their key. */
  waiting: Collection | null;
}

/** It is never saved, so that no answers get into a workbook that may be handed out. */
export const useMarking = create<MarkingState>(() => ({ key: null, waiting: null }));
