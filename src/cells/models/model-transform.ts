import { isUntransformed, UNTRANSFORMED, type Transform } from "../../core/data/transform";
import { Refusal } from "../../core/refusal";
import type { DecimalMark } from "../input/number-text";
import { plainValue } from "../input/range";
import type { ParsedSamples } from "../input/samples";
import { between, notNegative, numberFrom } from "../input/scalars";
import { formatRounded } from "../wording";

/** The latest format of a model table. Version 2 adds the columns below, and a table without them stays version 1. */
export const MODEL_TABLE_VERSION = 2;

/** The columns in which a model table records what `transform=auto` chose. */
export const TRANSFORM_HEADERS = { lambda: "Lambda", shift: "Shift" } as const;

export interface TransformCells {
  place: string;
  cells: Partial<Record<"lambda" | "shift" | "version", unknown>>;
}

const POWER_NAMES = new Map([
  [0, "logarithms"],
  [0.25, "fourth roots"],
  [0.5, "square roots"],
]);

/** What is kriged, in a few words: "square roots", "logarithms of the values plus 2", or "the values as they are". */
export function describeTransform(transform: Transform): string {
  if (isUntransformed(transform)) return "the values as they are";
  const { lambda, shift } = transform;
  const name = POWER_NAMES.get(lambda) ?? `the power ${formatRounded(lambda)}`;
  if (shift > 0) return `${name} of the values plus ${formatRounded(shift)}`;
  return POWER_NAMES.has(lambda) ? name : `${name} of the values`;
}

/** The transform that a table's rows record, if any. One row is enough. */
export function transformInRows(rows: TransformCells[], mark?: DecimalMark): Transform | undefined {
  const filled = rows.filter(({ cells }) => cells.lambda !== undefined);
  // Older Excel sends the other rows' blank cells as 0.
  const meant = filled.filter(({ cells }) => cells.lambda !== 0 || cells.shift || cells.version !== undefined);
  const transforms = (meant.length > 0 ? meant : filled).map(({ place, cells }) => ({
    place,
    lambda: numberFrom(cells.lambda, `${place}: the lambda`, between(0, 1), mark),
    shift: numberFrom(cells.shift ?? 0, `${place}: the shift`, notNegative, mark),
  }));
  if (transforms.length === 0) {
    const claimed = rows.find(({ cells }) => Number(plainValue(cells.version)) === MODEL_TABLE_VERSION);
    if (!claimed) return undefined;
    throw new Refusal(
      `${claimed.place}: a table of version 2 records a transform, and this has no Lambda. Restore it, or clear the Version.`,
    );
  }
  const [{ lambda, shift }] = transforms;
  const other = transforms.find((each) => each.lambda !== lambda || each.shift !== shift);
  if (!other) return { lambda, shift };
  throw new Refusal(
    `${other.place}: a model has one Lambda and one Shift, and these differ from those above. Clear them.`,
  );
}

/** Refuses a model that was fitted under another transform than the samples', or under an unknown one with `auto`. */
export function requireSameTransform(recorded: Transform | undefined, samples: ParsedSamples, option?: string): void {
  if (option === "auto" && !recorded) {
    throw new Refusal(
      "model: transform=auto can't tell which transform this model describes. Leave the model out, give AUTOFIT's table for transform=auto, or name the transform.",
    );
  }
  if (!recorded || option === "auto") return;
  const used = samples.transform ?? UNTRANSFORMED;
  const isSame = isUntransformed(used)
    ? isUntransformed(recorded)
    : used.lambda === recorded.lambda && used.shift === recorded.shift;
  if (isSame && option !== "indicator") return;
  throw new Refusal(
    `model: its Lambda column says that it describes ${describeTransform(recorded)}, and these options krige something else. Use transform=auto, or fit the model again.`,
  );
}
