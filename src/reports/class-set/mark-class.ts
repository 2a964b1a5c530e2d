import { greatest, sum } from "d3-array";
import equal from "fast-deep-equal";
import { quoted } from "../../cells/wording";
import type { Control } from "../../workers/control";
import type { Collection, Paper, UnmarkedFile } from "./collect";
import { tableGivens } from "./givens";
import { handoutSheet, NAME_LABEL } from "./handout";
import type { Key, Student } from "./key";
import { LabelledSheet, plainLabel } from "./labelled-sheet";
import { markPaper, type Mark } from "./mark-paper";
import { pause } from "./progress";
import { givensOn, readAnswers } from "./read-paper";
import { answersTo, stepsOf } from "./working";

export interface MarkedPaper {
  /** The file's name, with the sheet's if that is needed to find it. */
  source: string;
  marks: Mark[];
  /** On the paper as a whole. */
  remarks: string[];
}

export interface ClassMarks {
  set: string;
  stepNames: string[];
  /** In the key's order. One with several papers has handed in work that differs. */
  students: { name: string; papers: MarkedPaper[]; remarks: string[] }[];
  unmarked: UnmarkedFile[];
}

/** The first of the keys that fit the most papers; none, if the papers' codes are all from other sets. */
export function likeliestKey(keys: Key[], { papers }: Collection): Key | undefined {
  const countFor = ({ set }: Key) => sum(papers, ({ code }) => Number(code?.set === set));
  const key = greatest(keys, countFor);
  return key && (countFor(key) > 0 || papers.every(({ code }) => !code)) ? key : undefined;
}

/** Course sites change the spaces, case and accents in a file's name, and add to both ends. */
const wordsOf = (name: string) =>
  ` ${name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .join(" ")} `;

/** The student whom a file is named after: of several, the one with the longest name. */
function namedIn(path: string, students: Student[]): Student | undefined {
  const words = wordsOf(path.replace(/\.\w+$/, ""));
  const stemOf = ({ file }: Student) => wordsOf(file.replace(/\.xlsx$/, ""));
  return greatest(
    students.filter((student) => words.includes(stemOf(student))),
    (student) => stemOf(student).length,
  );
}

const typedName = (sheet: LabelledSheet) => String(sheet.beside(NAME_LABEL)[0]?.value ?? "");

/** Whose paper it is, by its code and its given numbers; or why that can't be told. */
function ownerOf(
  { code, file }: Paper,
  sheet: LabelledSheet,
  key: Key,
): { student: Student; remarks: string[] } | string {
  if (code && code.set !== key.set) return `It is from another class set, ${code.set}. Mark it with that set’s key.`;
  const compare = givensOn(sheet, key.students[0].exercise);
  const isTheirs = ({ exercise }: Student) => compare(exercise) === null;
  const coded = key.students.find((student) => student.code === code?.student);
  if (coded && isTheirs(coded)) return { student: coded, remarks: [] };
  const owners = key.students.filter(isTheirs);
  const owner = owners.length === 1 ? owners[0] : undefined;
  // With one student's code and another's numbers, the names on the file and the sheet decide.
  const isSigned = (student: Student) =>
    namedIn(file, key.students) === student || plainLabel(typedName(sheet)) === plainLabel(student.name);
  if (owner && (!coded || isSigned(owner))) {
    const cause = coded ? `It has the code of ${coded.name}` : "Its code is missing or changed";
    return { student: owner, remarks: [`${cause}, and it was known by its given numbers.`] };
  }
  if (coded) {
    const borrowed = owner ? [`The given numbers are those of ${owner.name}.`] : [];
    return { student: coded, remarks: [compare(coded.exercise) ?? "", ...borrowed] };
  }
  return code
    ? "Neither its code nor its given numbers are those of any student in the key."
    : "It has no code, and its given numbers are not those of any student in the key.";
}

/** Where the sheet's tables are, which changes if rows or columns are inserted, deleted or sorted. */
function shapeOf(sheet: LabelledSheet, { exercise }: Student) {
  const tables = [...new Set(tableGivens(exercise).map(({ table }) => table)), ...stepsOf(exercise)];
  const titles = [...new Set(tables.map(({ title }) => title))];
  return tables.map((table) => {
    const place = sheet.locate(table, titles);
    return typeof place === "string" ? null : [place.rows, place.columns];
  });
}

/** What is unlike the file that was handed out. */
function changesTo(
  { file, sheet: { name } }: Paper,
  sheet: LabelledSheet,
  handout: LabelledSheet,
  student: Student,
  key: Key,
): string[] {
  const named = namedIn(file, key.students);
  const signed = typedName(sheet);
  const isRenamed = !namedIn(file, [student]);
  return [
    ...(isRenamed ? [named ? `The file is named after ${named.name}.` : "The file was renamed."] : []),
    ...(signed && plainLabel(signed) !== plainLabel(student.name)
      ? [`The name on the sheet is ${quoted(signed)}.`]
      : []),
    ...(name === handout.sheet.name ? [] : [`The sheet was renamed “${name}”.`]),
    ...(equal(shapeOf(sheet, student), shapeOf(handout, student))
      ? []
      : ["The sheet was rearranged, and was read by its labels."]),
  ];
}

const isUntouched = ({ marks }: MarkedPaper) => marks.every(({ verdict }) => verdict === "blank");

/** A blank copy gives way to a filled one, and copies with the same marks count as one. */
function withoutCopies(papers: MarkedPaper[]): { papers: MarkedPaper[]; remarks: string[] } {
  const verdictsOf = ({ marks }: MarkedPaper) => marks.map(({ verdict }) => verdict).join();
  const filled = papers.every(isUntouched) ? papers : papers.filter((paper) => !isUntouched(paper));
  const kept = filled.every((paper) => verdictsOf(paper) === verdictsOf(filled[0])) ? filled.slice(0, 1) : filled;
  const remarks = papers
    .filter((paper) => !kept.includes(paper))
    .flatMap((paper) => [
      `There is also ${paper.source}, ${isUntouched(paper) ? "which is blank" : "with the same marks"}.`,
      ...(isUntouched(paper) ? [] : paper.remarks),
    ]);
  return { papers: kept, remarks };
}

export async function markClass(key: Key, collection: Collection, control: Control = {}): Promise<ClassMarks> {
  const [first] = key.students;
  const handout = new LabelledSheet(await handoutSheet(key.set, first));
  const classmates = key.students.map(({ name, exercise }) => ({ name, answers: answersTo(exercise) }));
  const marked = new Map(key.students.map((student): [Student, MarkedPaper[]] => [student, []]));
  const unowned: (UnmarkedFile & { paper: Paper })[] = [];
  const borrowed: { claimant: Student; remark: string }[] = [];
  const markedFiles = new Set<string>();
  for (const [index, paper] of collection.papers.entries()) {
    const sheet = new LabelledSheet(paper.sheet);
    const source = paper.hasTwin ? `${paper.file}, sheet “${paper.sheet.name}”` : paper.file;
    const owner = ownerOf(paper, sheet, key);
    if (typeof owner === "string") unowned.push({ file: source, reason: owner, paper });
    else {
      const { student } = owner;
      const others = classmates.filter((_, at) => key.students[at] !== student);
      const marks = markPaper(student.exercise, readAnswers(sheet, student.exercise), others);
      marked
        .get(student)
        ?.push({ source, marks, remarks: [...owner.remarks, ...changesTo(paper, sheet, handout, student, key)] });
      markedFiles.add(paper.file);
      const claimant = namedIn(paper.file, [student]) ? undefined : namedIn(paper.file, key.students);
      if (claimant)
        borrowed.push({ claimant, remark: `${source} is the workbook of ${student.name}, and is marked in that row.` });
    }
    await pause(control, (index + 1) / collection.papers.length);
  }

  const unmarked = [
    ...collection.unmarked,
    // A practice sheet or a scratch copy beside the exercise is no fault.
    ...unowned
      .filter(({ paper }) => paper.code || !markedFiles.has(paper.file))
      .map(({ file, reason }) => ({ file, reason })),
  ];
  const namesakes = unmarked.map(({ file }) => namedIn(file, key.students));
  const keys = collection.keys
    .filter((other) => other.key.set !== key.set)
    .map(({ file, key: { set } }) => ({ file, reason: `It is the key to another class set, ${set}.` }));
  return {
    set: key.set,
    stepNames: stepsOf(first.exercise).map(({ name }) => name),
    students: [...marked].map(([student, all]) => {
      const { papers, remarks } = withoutCopies(all);
      const lost = unmarked.filter((_, at) => namesakes[at] === student);
      const elsewhere = [
        ...lost.map(({ file, reason }) => `${file} was not marked. ${reason}`),
        ...borrowed.filter(({ claimant }) => claimant === student).map(({ remark }) => remark),
      ];
      remarks.push(...(all.length + elsewhere.length === 0 ? ["Nothing was handed in."] : elsewhere));
      return { name: student.name, papers, remarks };
    }),
    unmarked: [...unmarked, ...keys],
  };
}
