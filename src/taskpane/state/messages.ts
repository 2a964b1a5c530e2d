import { create } from "zustand";

export interface Notice {
  intent: "success" | "info" | "warning" | "error";
  text: string;
}

export interface Question {
  title: string;
  text: string;
  /** The label of the button that agrees. */
  yes: string;
}

interface Messages {
  notice: Notice | null;
  /** Whether the pane is waiting for the user to finish editing a cell. */
  isWaiting: boolean;
  question: (Question & { answer: (agreed: boolean) => void }) | null;
}

export const useMessages = create<Messages>(() => ({ notice: null, isWaiting: false, question: null }));

/** Shows a message at the foot of the pane, in place of the last one. */
export function notify(intent: Notice["intent"], text: string): void {
  useMessages.setState({ notice: { intent, text } });
}

export function dismissNotice(): void {
  if (useMessages.getState().notice) useMessages.setState({ notice: null });
}

/** How many milliseconds a notice needs to be noticed and read. Warnings and errors stay until the user moves on. */
export function lifetimeOf({ intent, text }: Notice): number {
  return intent === "warning" || intent === "error" ? Infinity : 6000 + 60 * text.length;
}

/** Asks in a dialog of our own, because `confirm` throws inside Excel. */
export function ask(question: Question): Promise<boolean> {
  useMessages.getState().question?.answer(false);
  return new Promise((resolve) => {
    const answer = (agreed: boolean) => {
      useMessages.setState({ question: null });
      resolve(agreed);
    };
    useMessages.setState({ question: { ...question, answer } });
  });
}
