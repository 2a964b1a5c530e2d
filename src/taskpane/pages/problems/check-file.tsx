import { Button } from "@fluentui/react-components";
import { FILE_INSTRUCTION, FILE_OUTCOMES, type FileOutcome } from "../../../reports/host-check/file-check";
import { Choice } from "../../components/controls/choices";
import { download } from "../../components/controls/download";
import { Hint, Row, Stack } from "../../components/controls/layout";
import { runAction } from "../../state/activity";
import { workbook } from "../../state/store";

const OPTIONS = [
  [null, "Not tried"],
  ...Object.entries(FILE_OUTCOMES).map(([outcome, { label }]) => [outcome as FileOutcome, label] as const),
] as const;

const withTestWorkbook = (deliver: (xlsx: Uint8Array) => unknown) => () =>
  runAction("Making the test workbook", async (control) => {
    const { testWorkbook } = await import("../../../reports/host-check/test-workbook");
    await deliver(await testWorkbook(workbook().functionPrefix, control));
  });

const open = withTestWorkbook((xlsx) => workbook().openAnother?.(xlsx));

const save = withTestWorkbook((xlsx) =>
  download(new Blob([xlsx as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }), "Krigsheet check.xlsx"),
);

interface CheckFileProps {
  outcome: FileOutcome | null;
  onOutcome: (outcome: FileOutcome | null) => void;
}

/** An add-in can't read another workbook, so the user says what happened in it. */
export function CheckFile({ outcome, onOutcome }: CheckFileProps) {
  return (
    <Stack>
      <Hint>
        One check is left for you: do formulas work in a file that Krigsheet saved? Open the test workbook in Excel.{" "}
        {FILE_INSTRUCTION} If it doesn't, open Krigsheet's pane in that workbook, and type it again.
      </Hint>
      <Row>
        {workbook().openAnother && (
          <Button size="small" onClick={open}>
            Open the test workbook
          </Button>
        )}
        <Button size="small" onClick={save}>
          Save the test workbook
        </Button>
      </Row>
      <Choice<FileOutcome | null> label="What did E6 do?" value={outcome} options={OPTIONS} onChange={onOutcome} />
    </Stack>
  );
}
