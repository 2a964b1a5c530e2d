import type { ValidationScore } from "./cross-validation";

const MIN_SAMPLES = 20;

export interface Verdict {
  intent: "success" | "info" | "warning";
  text: string;
}

/** One plain sentence on whether the kriging variance can be trusted. */
export function verdictOn({ samples, rmsZ, within }: Pick<ValidationScore, "samples" | "rmsZ" | "within">): Verdict {
  if (samples < MIN_SAMPLES || !Number.isFinite(rmsZ)) {
    return {
      intent: "info",
      text: `With fewer than ${MIN_SAMPLES} samples checked, it is too early to say whether the variance can be trusted.`,
    };
  }
  // Two standard errors of an RMS z-score, but at least 15%, since a smaller mismatch has no practical effect.
  const maxRatio = 1 + Math.max(0.15, 2 / Math.sqrt(2 * samples));
  const coverage = `${Math.round(100 * within)}% of the samples fall within their 95% intervals`;
  if (rmsZ > maxRatio) {
    return {
      intent: "warning",
      text: `The variance is too small to trust: real errors are ${rmsZ.toFixed(1)} times as large as the model expects, and ${coverage}.`,
    };
  }
  if (rmsZ < 1 / maxRatio) {
    return {
      intent: "warning",
      text: `The variance is too cautious: real errors are only ${Math.round(100 * rmsZ)}% as large as the model expects, and ${coverage}.`,
    };
  }
  if (within < 0.95 - Math.max(0.04, 2 * Math.sqrt((0.95 * 0.05) / samples))) {
    return {
      intent: "warning",
      text: `The variance is right on average, but large errors are too common: only ${coverage}.`,
    };
  }
  return {
    intent: "success",
    text: `The variance can be trusted near the samples: errors are about as large as the model expects, and ${coverage}.`,
  };
}
