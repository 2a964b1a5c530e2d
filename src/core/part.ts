/** Part number `part`, from 0, of a job that is split into `parts`. */
export interface Part {
  part: number;
  parts: number;
}

/** Takes the fraction that is done, of a part that may be long. It is cheap enough to call for every target. */
export type ReportProgress = (fraction: number) => void;

export const WHOLE: Part = { part: 0, parts: 1 };
