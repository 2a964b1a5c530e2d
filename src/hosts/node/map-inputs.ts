import { anyNumber, numberFrom } from "../../cells/input/scalars";
import { readModel } from "../../cells/models/model-reader";
import { readOptions, rejectUnusedOptions } from "../../cells/options/options";
import { Refusal } from "../../core/refusal";
import { crsLabel, WGS84 } from "../../io/crs/crs";
import { MAP_OPTIONS, settingsFor } from "./map-settings";
import { readySetup, withModel } from "./map-setup";
import { BOUNDARY_FLAGS, openBoundary } from "./open-boundary";
import { hasOption, openSamples, SAMPLE_FLAGS } from "./open-samples";
import type { Step } from "./progress";
import { checkCrs, crsOfFlag, requireDegrees } from "./sample-crs";

const text = { type: "string" } as const;
export const INPUT_FLAGS = { ...SAMPLE_FLAGS, ...BOUNDARY_FLAGS, model: text, crs: text, threshold: text } as const;

type InputFlags = Partial<Record<keyof typeof INPUT_FLAGS, string>>;

/** `--options`, with those that other flags stand for. */
function optionsOf({ options, threshold }: InputFlags, inDegrees = false): string {
  if (threshold !== undefined && hasOption(options, "threshold"))
    throw new Refusal("The limit is given both by --threshold and in --options. Remove one.");
  const limit = threshold !== undefined && `threshold=${numberFrom(threshold, "--threshold", anyNumber)}`;
  return [options, limit, inDegrees && !hasOption(options, "geometry") && "geometry=lonlat"].filter(Boolean).join(";");
}

/** Reads all that a map is made from. The setup has a model only if one is given. */
export async function openInputs(path: string, flags: InputFlags, step: Step) {
  const model = flags.model === undefined ? null : readModel(flags.model);
  const givenCrs = await crsOfFlag("crs", flags.crs);
  const file = await openSamples(path, { ...flags, options: optionsOf(flags, givenCrs?.inDegrees) }, MAP_OPTIONS);
  if (givenCrs?.inDegrees) requireDegrees(file.coords, givenCrs);
  const options = readOptions(file.options, MAP_OPTIONS);
  if (file.coords[0].length < 3) rejectUnusedOptions(options, ["z"], "without a third coordinate");
  if (flags.boundary !== undefined) rejectUnusedOptions(options, ["mask"], "beside --boundary");
  const settings = settingsFor(file.source, options, model !== null);
  const read = await step("Reading the samples", (control) => readySetup(file, settings, control));

  const ownCrs = givenCrs ?? file.table.crs ?? null;
  const crsWarnings = ownCrs ? await checkCrs(read, ownCrs) : [];
  if (givenCrs && file.table.crs && file.table.crs.code !== givenCrs.code)
    crsWarnings.push(
      `The file says that it is in ${crsLabel(file.table.crs)}. --crs overrides that, and converts nothing.`,
    );
  const site = await openBoundary(flags, read, ownCrs, step);
  const setup = { ...read, boundary: site.boundary };
  const doubts = file.findings.filter(({ level }) => level === "Warning").map(({ text }) => text);
  return {
    file,
    options,
    setup,
    modelled: model && withModel(setup, model),
    crs: site.crs ?? (settings.data.geometry === "lonlat" ? WGS84 : null),
    boundaryTable: site.table,
    boundaryRemarks: site.remarks,
    warnings: [...doubts, ...crsWarnings, ...site.warnings.map((warning) => `Boundary: ${warning}`)],
  };
}
