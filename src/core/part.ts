/** Part number `part`, from 0, of a job that is split into `parts`. */
export interface Part {
  part: number;
  parts: number;
}

export const WHOLE: Part = { part: 0, parts: 1 };
