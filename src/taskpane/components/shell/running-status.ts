import { pluralise, roughDuration } from "../../../cells/wording";
import type { RunningFormula } from "../../../workbook/workbook";
import type { TaskName } from "../../../workers/tasks";

/** The tasks that can be long, by what the user is told of them. */
const TASKS: Record<string, TaskName[]> = {
  Kriging: ["krige", "weights", "blockOutputs", "krigeZones"],
  "Cross-validating": ["leaveOneOut", "leaveFoldOut"],
  "Pairing samples": ["sums", "mapSums", "cloud"],
  "Fitting the model": [
    "autofit",
    "selectionOptions",
    "fitStep",
    "finishAutofit",
    "autofitCensored",
    "fitBest",
    "fitComodel",
    "calibrate",
    "drawModels",
  ],
  "Choosing a transform": ["chooseTransform"],
  "Estimating non-detects": ["pseudoObservations", "censoredIndicators", "censoredScores"],
  Simulating: ["simulateValues", "simulateZones"],
  "Placing samples": ["designNodes", "nextSamples"],
  Checking: ["diagnoseSamples", "condition", "varianceMismatch"],
};

function elapsed(seconds: number): string {
  return seconds < 120 ? pluralise(Math.floor(seconds), "second") : pluralise(Math.floor(seconds / 60), "minute");
}

/** What a formula is doing and how far it is, or else how long it has run. */
export function runningStatus({ task, count, fraction, seconds, secondsLeft }: RunningFormula): string {
  const known = task && count === 1 && Object.keys(TASKS).find((label) => TASKS[label].includes(task));
  const doing = known || "Calculating";
  if (fraction === undefined) return `${doing}: ${elapsed(seconds)} so far, time left unknown`;
  const left = secondsLeft === undefined ? "" : `, ${roughDuration(secondsLeft)} left`;
  return `${doing}: ${Math.floor(100 * fraction)}%${left}`;
}
