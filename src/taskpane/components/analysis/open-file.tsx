import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  Radio,
  RadioGroup,
  useRestoreFocusTarget,
} from "@fluentui/react-components";
import { FolderOpen20Regular } from "@fluentui/react-icons";
import { useId, useRef, useState, type ChangeEvent } from "react";
import { create } from "zustand";
import { Cancelled, messageOf } from "../../../core/refusal";
import { Ambiguity, type Answers } from "../../../io/tables/table";
import type { Control } from "../../../workers/control";
import { Stack } from "../controls/layout";
import { runAction, useIsRunning } from "../../state/activity";

const OPENING = "Opening the file";

/** Reads a file and puts it to use. It throws an `Ambiguity` to ask how the file is to be read. */
type Import = (file: File, answers: Answers, control: Control) => Promise<void>;

interface PendingQuestion {
  onOpen: Import;
  file: File;
  /** The answers to earlier questions about this file. */
  answers: Answers;
  ambiguity: Ambiguity;
}

/** Outside the component, because the user may switch pages while a long file is read. */
const usePendingQuestion = create<{ pending: PendingQuestion | null }>(() => ({ pending: null }));
const dismiss = () => usePendingQuestion.setState({ pending: null });

function open(onOpen: Import, file: File, answers: Answers = {}): void {
  dismiss();
  void runAction(OPENING, (control) =>
    onOpen(file, answers, control).catch((error) => {
      if (error instanceof Cancelled) return;
      if (!(error instanceof Ambiguity)) throw new Error(`${file.name} was not opened. ${messageOf(error)}`);
      usePendingQuestion.setState({ pending: { onOpen, file, answers, ambiguity: error } });
    }),
  );
}

function AmbiguityDialog({ onOpen, file, answers, ambiguity: { message, interpretations } }: PendingQuestion) {
  const [chosen, setChosen] = useState<number | null>(null);
  const question = useId();
  return (
    <Dialog open onOpenChange={dismiss}>
      <DialogSurface>
        <DialogBody style={{ overflowWrap: "anywhere" }}>
          <DialogTitle>How should {file.name} be read?</DialogTitle>
          <DialogContent>
            <Stack>
              <div id={question}>{message}</div>
              <RadioGroup aria-labelledby={question} onChange={(_, { value }) => setChosen(Number(value))}>
                {interpretations.map(({ label }, index) => (
                  <Radio key={index} value={String(index)} label={label} />
                ))}
              </RadioGroup>
            </Stack>
          </DialogContent>
          <DialogActions>
            <Button onClick={dismiss}>Cancel</Button>
            <Button
              appearance="primary"
              disabledFocusable={chosen === null}
              onClick={() => chosen !== null && open(onOpen, file, { ...answers, ...interpretations[chosen].answers })}
            >
              Open
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}

interface OpenFileProps {
  small?: boolean;
  label?: string;
  onOpen: Import;
}

/** Opens a file, and asks about whatever the file leaves open. */
export function OpenFile({ small = false, label = "Open a file", onOpen }: OpenFileProps) {
  const input = useRef<HTMLInputElement>(null);
  const pending = usePendingQuestion((state) => state.pending);
  const isOpening = useIsRunning(OPENING);
  const choose = ({ target }: ChangeEvent<HTMLInputElement>) => {
    const file = target.files?.[0];
    // Otherwise choosing the same file again, after correcting it, would fire no change event.
    target.value = "";
    if (file) open(onOpen, file);
  };
  return (
    <>
      <Button
        {...useRestoreFocusTarget()}
        size={small ? "small" : "medium"}
        icon={small ? undefined : <FolderOpen20Regular />}
        disabledFocusable={isOpening}
        onClick={() => input.current?.click()}
      >
        {label}
      </Button>
      {/* No list of extensions: GSLIB files have all sorts. */}
      <input ref={input} type="file" hidden onChange={choose} />
      {pending && <AmbiguityDialog {...pending} />}
    </>
  );
}
