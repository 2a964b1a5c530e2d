import { Button } from "@fluentui/react-components";
import { FolderOpen20Regular, Key20Regular } from "@fluentui/react-icons";
import { useRef, type ChangeEvent, type ReactElement } from "react";
import { pluralise } from "../../../cells/wording";
import { Message } from "../../components/controls/feedback";
import { Hint } from "../../components/controls/layout";
import { runAction, useIsRunning } from "../../state/activity";
import { useMarking } from "./marking-state";

const MARKING = "Marking";

interface ChooseFilesProps {
  label: string;
  icon: ReactElement;
  action: "takeReturnedFiles" | "takeKeyFile";
  isPrimary: boolean;
}

function ChooseFiles({ label, icon, action, isPrimary }: ChooseFilesProps) {
  const input = useRef<HTMLInputElement>(null);
  const isMarking = useIsRunning(MARKING);
  function choose({ target }: ChangeEvent<HTMLInputElement>): void {
    const files = [...(target.files ?? [])];
    // Otherwise choosing the same files again would fire no change event.
    target.value = "";
    if (files.length > 0)
      void runAction(MARKING, async (control) => (await import("./marking-actions"))[action](files, control));
  }
  return (
    <>
      <Button
        appearance={isPrimary ? "primary" : "secondary"}
        icon={icon}
        disabledFocusable={isMarking}
        onClick={() => input.current?.click()}
      >
        {label}
      </Button>
      <input ref={input} type="file" hidden multiple={action === "takeReturnedFiles"} onChange={choose} />
    </>
  );
}

export function Marking() {
  const { key, waiting } = useMarking();
  const sets = [...new Set(waiting?.papers.flatMap(({ code }) => code?.set ?? []))];
  return (
    <>
      <Hint>
        A new sheet will say, for each student and step, right, wrong or blank. The files stay on this computer.
      </Hint>
      <ChooseFiles
        label="Choose the returned files"
        icon={<FolderOpen20Regular />}
        action="takeReturnedFiles"
        isPrimary={!waiting}
      />
      <Hint>Any number of xlsx files, or the zip file that a course site gives.</Hint>
      {waiting && (
        <Message intent="info">
          {pluralise(waiting.papers.length, "workbook is", "workbooks are")} waiting for the key
          {sets.length > 0 && ` to set ${sets.slice(0, 3).join(" or ")}`}.
        </Message>
      )}
      <ChooseFiles label="Choose the key" icon={<Key20Regular />} action="takeKeyFile" isPrimary={Boolean(waiting)} />
      <Hint>
        {key && !waiting
          ? `The key to set ${key.set} is chosen. It has ${pluralise(key.students.length, "student")}.`
          : "The class set’s own zip file, or the key in it. There is no need if the key is among the returned files, or is this workbook."}
      </Hint>
    </>
  );
}
