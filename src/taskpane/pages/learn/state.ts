import { create } from "zustand";

/** What the classroom shows. It outlasts a change of page, but is no part of the workbook's settings. */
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
