import type { CallJob } from "../../analysis/calls/call-template";
import { calculateOneMap, type MapResult } from "../../analysis/map/maps";
import { awaitsBoundary, type ModelledSetup } from "../../analysis/setup";
import {
  areaJob,
  curveJob,
  isIndicator,
  limitOf,
  nextJob,
  siteMapJob,
  totalJob,
  whyNoSiteResults,
} from "../../analysis/site/site-jobs";
import {
  calculateAreas,
  calculateNextSamples,
  calculateTotals,
  type Areas,
  type NextSamples,
} from "../../analysis/site/site-results";
import { Refusal } from "../../core/refusal";
import { stepOf, type Control } from "../../workers/control";
import type { ResultBlock } from "../layout/result-writer";

/** The site sheet's contents. They are calculated first, so that an error leaves no half-written sheet. */
export interface SiteReport {
  limit: number;
  areas: Areas & ResultBlock;
  /** An indicator has neither of these. */
  totals: ResultBlock | null;
  curve: (Areas & ResultBlock) | null;
  /** With no picks if KRIGNEXT refused, as it does when no ground is in doubt. Its one cell then says why. */
  next: NextSamples & ResultBlock;
  map: MapResult & ResultBlock;
}

function refusedPicks(error: unknown): NextSamples {
  if (error instanceof Refusal) return { rows: [[error.message]], picks: [] };
  throw error;
}

export async function calculateSiteReport(setup: ModelledSetup, control: Control): Promise<SiteReport> {
  const [whyNot, limit] = [whyNoSiteResults(setup), limitOf(setup)];
  if (whyNot) throw new Refusal(whyNot);
  if (awaitsBoundary(setup)) throw new Refusal("The boundary can't be read. Correct or remove it on the Site page.");
  if (limit === null) throw new Refusal("There is no limit yet. Type one on the Site page.");
  let steps = 0;
  const block = async <Job extends CallJob, Result>(job: Job, run: (job: Job, step: Control) => Promise<Result>) => ({
    ...(await run(job, stepOf(control, steps++, isIndicator(setup) ? 3 : 5))),
    template: job.template,
  });
  return {
    limit,
    areas: await block(areaJob(setup, [limit]), calculateAreas),
    totals: isIndicator(setup) ? null : await block(totalJob(setup), calculateTotals),
    curve: isIndicator(setup) ? null : await block(curveJob(setup), calculateAreas),
    next: await block(nextJob(setup), (job, step) => calculateNextSamples(job, step).catch(refusedPicks)),
    map: await block(siteMapJob(setup), calculateOneMap),
  };
}
