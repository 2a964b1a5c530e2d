import { parseArgs } from "node:util";
import { LEVELS, type Finding } from "../../cells/output/findings";
import { KRIGCHECK } from "../../functions";
import { checkSamples } from "../../functions/pane-queries";
import { fileAmong, openSamples, SAMPLE_FLAGS, type SampleFlags } from "./open-samples";

/** What `check --json` prints. */
interface CheckReport {
  x: string;
  y: string | null;
  z: string | null;
  value: string;
  geometry: "planar" | "lonlat";
  samples: number;
  findings: Pick<Finding, "level" | "text">[];
}

async function checkFile(path: string, flags: SampleFlags): Promise<CheckReport> {
  const { source, coords, values, geometry, options, findings } = await openSamples(path, flags, KRIGCHECK.declaration);
  const all = [...findings, ...(await checkSamples(coords, values, null, options, {}))];
  const { roles, headers } = source;
  return {
    x: headers[roles.x],
    y: roles.y === null ? null : headers[roles.y],
    z: roles.z === null ? null : headers[roles.z],
    value: headers[roles.value],
    geometry,
    samples: all.find(({ rowsUsed }) => rowsUsed !== undefined)?.rowsUsed ?? 0,
    findings: LEVELS.flatMap((level) =>
      all.filter((each) => each.level === level).map(({ text }) => ({ level, text })),
    ),
  };
}

function readable({ x, y, z, value, geometry, samples, findings }: CheckReport): string {
  const line = (label: string, text: string) => label.padEnd(10) + text;
  const choices = Object.entries({
    X: x,
    Y: y,
    Z: z,
    Value: value,
    Geometry: geometry === "lonlat" ? "longitude and latitude" : geometry,
    Samples: samples.toLocaleString("en"),
  });
  return [
    ...choices.flatMap(([label, text]) => (text === null ? [] : line(label, text.replace(/\s+/g, " ")))),
    "",
    ...findings.map(({ level, text }) => line(level, text)),
  ].join("\n");
}

/** Runs `krigsheet check`, and returns what it prints. */
export async function checkCommand(args: string[]): Promise<string> {
  const options = { ...SAMPLE_FLAGS, json: { type: "boolean" } } as const;
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  const report = await checkFile(fileAmong("check", positionals), flags);
  return flags.json ? JSON.stringify(report, null, 2) : readable(report);
}
