import { create } from "zustand";
import { goTo } from "./store";

/** The Learn page's state. It survives a change of page, but is not saved in the workbook. */
export interface LearnState {
  part: "lessons" | "weights" | "answers" | "class";
  classTask: "make" | "mark";
  withAnswers: boolean;
  /** Where the answer sheet's samples come from; null until that is chosen. */
  from: "scene" | "data" | null;
  method: "covariances" | "semivariances" | "simple";
  /** What was typed over an exercise's defaults, and the samples that it was typed for. */
  typed: { basis: string; target?: number[]; count?: number; model?: string; mean?: number };
  /** The students of a class set, one to a line. */
  names: string;
}

export const useLearnState = create<LearnState>(() => ({
  part: "lessons",
  classTask: "make",
  withAnswers: false,
  from: null,
  method: "covariances",
  typed: { basis: "" },
  names: "",
}));

export const show = (changes: Partial<LearnState>): void => useLearnState.setState(changes);

/** Opens the answer sheet's form, for the Data page's samples. */
export function goToAnswerSheet(): void {
  show({ part: "answers", from: "data" });
  goTo("learn");
}
