import { Button, Field, Link, Textarea } from "@fluentui/react-components";
import { FolderZip20Regular } from "@fluentui/react-icons";
import { pluralise } from "../../../cells/wording";
import { requireSolvable, type Exercise } from "../../../reports/answer-sheet/exercise";
import { MAX_STUDENTS, namesIn, numbered, selectedNames } from "../../../reports/class-set/names";
import { download } from "../../components/controls/download";
import { Hint, Row } from "../../components/controls/layout";
import { runAction, useIsRunning } from "../../state/activity";
import { show, useLearnState } from "../../state/learn";
import { notify } from "../../state/messages";
import { workbook } from "../../state/store";
import { useMarking } from "./marking-state";

const MAKING = "Making the class set";

const takeNames = () =>
  runAction("Reading the names", async () => show({ names: (await selectedNames(workbook())).join("\n") }));

const save = (exerciseOf: () => Exercise, names: string[]) =>
  runAction(MAKING, async (control) => {
    const exercise = exerciseOf();
    await requireSolvable(exercise, control);
    const { makeClassSet } = await import("../../../reports/class-set/make-set");
    const [seed] = crypto.getRandomValues(new Int32Array(1));
    const { key, zip } = await makeClassSet(exercise, names, seed, control);
    const name = `Class set ${key.set}.zip`;
    download(new Blob([zip as Uint8Array<ArrayBuffer>], { type: "application/zip" }), name);
    useMarking.setState({ key });
    const contents = `${pluralise(names.length, "workbook")} in the folder “For students”`;
    notify("success", `“${name}” has ${contents}. Keep its other folder to yourself: marking needs the key in it.`);
  });

function describe(names: string[]): string {
  if (names.length === 0) return "One to a line. Add a spare or two, for students who join late.";
  const count = `${pluralise(names.length, "student")}.`;
  if (names.length > MAX_STUDENTS) return `${count} A set takes ${MAX_STUDENTS}.`;
  const repeats = numbered(names).filter((name, index) => name !== names[index]);
  return repeats.length > 0 ? `${count} A repeated name is numbered, as in “${repeats[0]}”.` : count;
}

export function ClassSetForm({ exerciseOf }: { exerciseOf: () => Exercise }) {
  const text = useLearnState((state) => state.names);
  const isMaking = useIsRunning(MAKING);
  const names = namesIn(text);
  return (
    <>
      <Field label="Names" size="small" hint={describe(names)}>
        <Textarea
          size="small"
          rows={4}
          resize="vertical"
          spellCheck={false}
          value={text}
          onChange={(_, { value }) => show({ names: value })}
        />
      </Field>
      <Row>
        <Button size="small" onClick={takeNames}>
          Take the names from the selected cells
        </Button>
      </Row>
      <Button
        appearance="primary"
        icon={<FolderZip20Regular />}
        disabledFocusable={isMaking}
        onClick={() => save(exerciseOf, names)}
      >
        Save the class set
      </Button>
      <Hint>
        Excel on the Mac doesn't let a pane save files. There, make the set in{" "}
        <Link inline style={{ fontSize: "inherit" }} href="sheet.html" target="_blank" rel="noopener">
          the browser sheet
        </Link>
        . Marking works in either.
      </Hint>
    </>
  );
}
