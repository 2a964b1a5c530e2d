import type { PointSet } from "../data/samples";
import { Fault, sliceEstimates, type Estimates } from "../estimates";
import { distance, type Coordinates } from "../geometry/coordinates";
import type { OutputOptions } from "../kriging/outputs";
import type { KrigingSetup } from "../kriging/setup";
import { clamp } from "../math/numbers";
import { nuggetOf } from "../models/evaluate";
import type { ReportProgress } from "../part";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES, usesAllSamples } from "../search/search";
import { varianceLoss, wrongSideLoss, type Loss } from "./sampling-design-loss";
import type { DesignNodes } from "./sampling-design-nodes";
import { Survey } from "./sampling-design-survey";
import { NodeTree } from "./sampling-design-tree";

export interface DesignQuery extends Pick<DesignNodes, "cells" | "weights"> {
  setup: KrigingSetup;
  nodes: PointSet;
  count: number;
  /** The least distance of a pick from any sample or other pick. */
  spacing: number;
  /** A new sample's measurement error variance. */
  error: number;
  /** With a `threshold`, the picks lower the ground on its wrong side. Otherwise they lower the mean variance. */
  outputOptions: OutputOptions;
}

export interface Design {
  /** Best first, with the share of today's uncertainty that each leaves. There are fewer than asked if `spacing` leaves no room. */
  picks: { node: number; left: number }[];
  /** Why there are no picks: a node that can't be kriged, or no uncertainty to lower. */
  failed?: Estimates;
  isCertain?: true;
}

/** One place is tried in each block of about this many nodes, in 2-D and in 3-D. */
const BLOCK_SIZES = [12, 48];
/** The nodes next to one, in 2-D and in 3-D. */
const NEIGHBOURS = [8, 18];
/** Among more blocks than this, only the most uncertain are tried, and a few of the rest, evenly spread. */
const SHORTLIST = 400;
const SPREAD = 64;
/** Blocks are first scored with a sum this many times coarser. */
const ROUGH = 2;
/** The best few are scored in full, and those near the best of them are searched node by node. */
const NEAR_BEST = 0.07;
const FINALISTS = 12;
/** A place's gain seldom grows when another is sampled, so its last score, times this, bounds its new one. */
const GROWTH = 1.05;
const UNCHANGED = 0.03;
/** Between equal gains, the emptier place wins. An arbitrary order settles the rest, so that round-off doesn't. */
const CLEARANCE_BONUS = 1e-3;
const tieBreak = (node: number): number => 1e-5 * ((node * 0.6180339887498949) % 1);
/** A node closer to a sample than this fraction of the widest gap is at it. */
const COINCIDENT = 1e-6;

interface Block {
  nodes: Int32Array;
  /** The place to try in it, and its score when it was last tried. */
  site: number;
  score: number;
  /** Where the last climb from it ended, and its score then. */
  climb?: { peak: number; score: number };
}

/** Each node's distance from the nearest sample. */
function clearances(nodes: Coordinates, samples: Coordinates): Float64Array {
  const find = neighbourFinder(samples, { ...ALL_SAMPLES, nearest: 1 });
  const found = new Int32Array(1);
  return new Float64Array(nodes.count).map((_, node) => {
    find(nodes, node, found, 0);
    return distance(nodes, node, samples, found[0]);
  });
}

/** Picks in turn the node whose sample would most lower the loss, summed over the ground. */
class GreedySearch {
  private readonly tree: NodeTree;
  private readonly clearance: Float64Array;
  private readonly widestGap: number;
  private readonly neighbours: number;
  private readonly coarseness: number;
  private readonly losses: Float64Array;
  private readonly firstTotal: number;
  /** The scores of the nodes that have been tried since the last pick. */
  private readonly scores = new Map<number, number>();
  private blocks: Block[];

  constructor(
    private readonly query: DesignQuery,
    private readonly survey: Survey,
    private readonly loss: Loss,
  ) {
    const { nodes, setup, cells } = query;
    const isLayered = cells[cells.length - 1] > 0;
    this.tree = new NodeTree(query);
    this.clearance = clearances(nodes.locations, setup.samples.locations);
    this.widestGap = this.clearance.reduce((a, b) => Math.max(a, b));
    this.neighbours = NEIGHBOURS[+isLayered];
    // Few samples leave gains that reach far, and cost little to sum finely.
    const cost = usesAllSamples(setup.search, setup.samples.locations.count) ? setup.samples.locations.count : Infinity;
    this.coarseness = clamp(Math.sqrt(cost) / 30, 0.25, 0.45) * (isLayered ? 1.6 : 1);
    this.losses = loss.today.slice();
    this.firstTotal = this.total();
    this.blocks = this.tree
      .blocks(BLOCK_SIZES[+isLayered])
      .map((each) => ({ nodes: each, site: each[0], score: Infinity }));
  }

  /** The share of today's loss that is left. */
  get left(): number {
    return Math.max(0, this.total() / this.firstTotal);
  }

  /** The best place that `spacing` allows, if there is one. */
  best(): number | undefined {
    for (const block of this.blocks) {
      if (this.isAllowed(block.site)) continue;
      block.site = block.nodes.find((node) => this.isAllowed(node)) ?? -1;
      block.score = Infinity;
    }
    this.blocks = this.blocks.filter(({ site }) => site >= 0);
    let finalists: Block[] = [];
    const byScore = (a: Block, b: Block): number => b.score - a.score || 0;
    for (const block of this.shortlist().sort(byScore)) {
      if (finalists.length === FINALISTS && GROWTH * block.score < finalists[FINALISTS - 1].score) break;
      block.score = this.scoreAt(block.site, Math.min(1, ROUGH * this.coarseness));
      finalists = [...finalists, block].sort(byScore).slice(0, FINALISTS);
    }
    if (finalists.length === 0) return undefined;
    const top = Math.max(...finalists.map(({ site }) => this.scoreOf(site)));
    const contenders = finalists.filter(({ site }) => top - this.scoreOf(site) <= NEAR_BEST * Math.abs(top));
    return this.climbFrom(this.bestOf(contenders.map((block) => this.peakNear(block))));
  }

  take(site: number): void {
    const { survey, losses, clearance } = this;
    const { locations } = this.query.nodes;
    const before = survey.variance.slice();
    survey.add(site);
    for (let node = 0; node < losses.length; node++) {
      losses[node] -= this.loss.fall(node, before[node], survey.variance[node], 8);
      clearance[node] = Math.min(clearance[node], distance(locations, node, locations, site));
    }
    this.scores.clear();
  }

  private total(): number {
    return this.losses.reduce((sum, loss, node) => sum + this.query.weights[node] * loss, 0);
  }

  private isAllowed(node: number): boolean {
    return this.clearance[node] >= this.query.spacing && this.clearance[node] > COINCIDENT * this.widestGap;
  }

  private bonus(node: number): number {
    return 1 + (CLEARANCE_BONUS * this.clearance[node]) / this.widestGap + tieBreak(node);
  }

  private shortlist(): Block[] {
    const { blocks, losses, survey, query } = this;
    if (blocks.length <= SHORTLIST + SPREAD) return blocks.slice();
    const uncertainty = blocks.map(({ nodes, site }) => {
      let sum = 0;
      for (const node of nodes) sum += query.weights[node] * losses[node] * survey.variance[node];
      return (sum / nodes.length) * this.bonus(site);
    });
    const cutoff = Float64Array.from(uncertainty).sort()[blocks.length - SHORTLIST - 1];
    const step = Math.floor(blocks.length / SPREAD);
    return blocks.filter(({ score }, k) => uncertainty[k] > cutoff || k % step === 0 || score < Infinity);
  }

  /** The fall in the total loss if a node were sampled, with the bonus that breaks ties. */
  private scoreAt(site: number, coarseness: number): number {
    const { survey, loss } = this;
    const { nodes, weights } = this.tree.seenFrom(site, coarseness, (node) => survey.isUsedAt(site, node));
    const after = survey.variancesAfter(site, nodes);
    let gain = Number.EPSILON * this.firstTotal;
    for (let k = 0; k < nodes.length; k++)
      gain += weights[k] * loss.fall(nodes[k], survey.variance[nodes[k]], after[k], 1);
    return gain * this.bonus(site);
  }

  private scoreOf(site: number): number {
    const score = this.scores.get(site) ?? this.scoreAt(site, this.coarseness);
    this.scores.set(site, score);
    return score;
  }

  private bestOf(sites: number[]): number {
    return sites.reduce((best, site) => (this.scoreOf(site) > this.scoreOf(best) ? site : best));
  }

  /** The best node near a block. It stays where it was while no pick changes the block's score. */
  private peakNear(block: Block): number {
    const { climb, score, site } = block;
    if (climb && Math.abs(score / climb.score - 1) < UNCHANGED && this.isAllowed(climb.peak)) return climb.peak;
    block.climb = { peak: this.climbFrom(site), score };
    return block.climb.peak;
  }

  private climbFrom(start: number): number {
    for (let site = start; ;) {
      const next = this.bestOf([
        site,
        ...this.tree.around(site, this.neighbours).filter((node) => this.isAllowed(node)),
      ]);
      if (next === site) return site;
      site = next;
    }
  }
}

/** Where to sample next. */
export function nextSamples(query: DesignQuery, report?: ReportProgress): Design {
  const { setup, nodes, count, error, outputOptions } = query;
  const survey = new Survey(setup, nodes, error);
  try {
    const { today } = survey;
    const failed = today.fault.findIndex((fault) => fault !== Fault.None);
    if (failed >= 0) return { picks: [], failed: sliceEstimates(today, failed, failed + 1) };
    const nugget = nuggetOf(setup.model);
    const loss =
      outputOptions.threshold === undefined ? varianceLoss(today, nugget) : wrongSideLoss(today, nugget, outputOptions);
    if (!loss.today.some((each) => each > 0)) return { picks: [], isCertain: true };
    const search = new GreedySearch(query, survey, loss);
    const picks: Design["picks"] = [];
    while (picks.length < count) {
      const node = search.best();
      if (node === undefined) break;
      search.take(node);
      picks.push({ node, left: search.left });
      report?.(picks.length / count);
    }
    return { picks };
  } finally {
    survey.release();
  }
}
