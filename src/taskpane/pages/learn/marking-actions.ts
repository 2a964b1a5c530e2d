// Import this with import(): it brings in the xlsx reader.
import { Refusal } from "../../../core/refusal";
import { collect, keysIn, type Collection } from "../../../reports/class-set/collect";
import type { Key } from "../../../reports/class-set/key";
import { likeliestKey, markClass } from "../../../reports/class-set/mark-class";
import { layOutMarks, summaryOf } from "../../../reports/class-set/marks-sheet";
import { writeNewSheet } from "../../../workbook/draft";
import { stepOf, type Control } from "../../../workers/control";
import { notify } from "../../state/messages";
import { workbook } from "../../state/store";
import { useMarking } from "./marking-state";

const keysOf = ({ keys }: Collection) => keys.map(({ key }) => key);

const firstFault = ({ unmarked: [first] }: Collection) => (first ? ` ${first.file}: ${first.reason}` : "");

async function writeMarks(key: Key, collection: Collection, control: Control): Promise<void> {
  const marks = await markClass(key, collection, stepOf(control, 0, 2));
  const { sheet } = await writeNewSheet(
    workbook(),
    "Marks",
    (draft) => layOutMarks(draft, marks),
    stepOf(control, 1, 2),
  );
  useMarking.setState({ key, waiting: null });
  notify("success", `The marks are on the new sheet “${sheet}”. ${summaryOf(marks)}`);
}

/** Marks the files by the key that is already chosen, or that is among them or in this workbook; or else keeps them. */
export async function takeReturnedFiles(files: File[], control: Control): Promise<void> {
  const collection = await collect(files, stepOf(control, 0, 2));
  if (collection.papers.length === 0) {
    const [key] = keysOf(collection);
    if (!key) throw new Refusal(`There is no student’s workbook among these files.${firstFault(collection)}`);
    return takeKey(key, control);
  }
  const { key: chosen } = useMarking.getState();
  const key =
    likeliestKey([...(chosen ? [chosen] : []), ...keysOf(collection)], collection) ??
    likeliestKey(await keysIn(workbook()), collection);
  if (key) return writeMarks(key, collection, stepOf(control, 1, 2));
  useMarking.setState({ waiting: collection });
  notify("info", `The files are read. Now choose their key.${firstFault(collection)}`);
}

async function takeKey(key: Key, control: Control): Promise<void> {
  const { waiting } = useMarking.getState();
  if (!waiting) return useMarking.setState({ key });
  if (!likeliestKey([key], waiting))
    throw new Refusal(`That is the key to set ${key.set}, and none of the returned files is from that set.`);
  await writeMarks(key, waiting, control);
}

/** Takes the key from its own file, or from the zip file that was saved with the set. */
export async function takeKeyFile(files: File[], control: Control): Promise<void> {
  const collection = await collect(files, stepOf(control, 0, 2), { untilKey: true });
  const [key] = keysOf(collection);
  const remedy = "Choose the class set’s zip file, or the key in its folder “Teacher only”.";
  if (!key) throw new Refusal(`There is no key here. ${remedy}${firstFault(collection)}`);
  await takeKey(key, stepOf(control, 1, 2));
}
