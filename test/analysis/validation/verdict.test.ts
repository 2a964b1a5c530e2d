import { verdictOn } from "../../../src/analysis/validation/verdict";

test.each([
  [200, 1.03, 0.95, /can be trusted/],
  [200, 1.6, 0.78, /too small to trust: real errors are 1.6 times/],
  [200, 0.5, 1, /too cautious/],
  [2000, 1, 0.88, /large errors are too common/],
  [25, 1.25, 0.92, /can be trusted/],
  [8, 3, 0.5, /too early to say/],
])("%d samples with an RMS z-score of %d and %d covered get the verdict %s", (samples, rmsZ, within, verdict) => {
  expect(verdictOn({ samples, rmsZ, within }).text).toMatch(verdict);
});
