import { create } from "zustand";

/** The Learn page's state. It survives a change of page, but is not saved in the workbook. */
export interface LearnState {
  part: "lessons" | "weights" | "answers";
  withAnswers: boolean;
  /** Where the answer sheet's samples come from; null until that is chosen. */
  from: "scene" | "data" | null;
  method: "covariances" | "semivariances" | "simple";
}

export const useLearnState = create<LearnState>(() => ({
  part: "lessons",
  withAnswers: false,
  from: null,
  method: "covariances",
}));

export const show = (changes: Partial<LearnState>): void => useLearnState.setState(changes);
