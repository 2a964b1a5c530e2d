import type { Trapezoids } from "./polygon-trapezoids";

/** A ring's vertices, as x and y in turn. The last is joined to the first. */
export type Ring = Float64Array;

/** The ground within any ring, cut into trapezoids that no edge passes through. */
export interface Overlay {
  trapezoids: Trapezoids;
  /** For each trapezoid, an index into `ringSets`: the rings that it lies within. */
  ringSetOf: Int32Array;
  ringSets: number[][];
}

/** Why there is no overlay: this ring crosses itself, or the rings would take too long. */
export type OverlayFault = { kind: "crossing"; ring: number } | { kind: "intricate" };

interface Edge {
  ring: number;
  /** What crossing it from the left adds to its ring's winding number, which is 1 inside a ring that doesn't cross itself. */
  winding: number;
  x: number;
  bottom: number;
  top: number;
  topX: number;
  slope: number;
  /** Its x halfway up the current strip. */
  middle: number;
  /** The ring sets on its two sides, when last seen. */
  leftSet: number;
  rightSet: number;
  /** The last trapezoid that had it as its left side: where it is, its right side, and its ring set. */
  openAt: number;
  openRight?: Edge;
  openSet: number;
}

/** Edges visited between pauses, and in all. */
const WORK_PER_STEP = 100_000;
const MAX_WORK = 300_000_000;
/** What a ring in a set costs, in visits. */
const SET_COST = 10;

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let at = 2; at + 2 < ring.length; at += 2) {
    twice += (ring[at] - ring[0]) * (ring[at + 3] - ring[1]) - (ring[at + 2] - ring[0]) * (ring[at + 1] - ring[1]);
  }
  return twice / 2;
}

function slopingEdges(vertices: Ring, ring: number): Edge[] {
  const direction = signedArea(vertices) < 0 ? -1 : 1;
  const edges: Edge[] = [];
  for (let from = 0; from < vertices.length; from += 2) {
    const to = (from + 2) % vertices.length;
    if (vertices[from + 1] === vertices[to + 1]) continue;
    const falls = vertices[to + 1] < vertices[from + 1];
    const [low, high] = falls ? [to, from] : [from, to];
    const [x, bottom, topX, top] = [vertices[low], vertices[low + 1], vertices[high], vertices[high + 1]];
    const [winding, slope] = [falls ? direction : -direction, (topX - x) / (top - bottom)];
    // prettier-ignore
    edges.push({ ring, winding, x, bottom, top, topX, slope, middle: 0, leftSet: -1, rightSet: -1, openAt: -1, openRight: undefined, openSet: -1 });
  }
  return edges;
}

const xAt = (edge: Edge, y: number): number => (y === edge.top ? edge.topX : edge.x + (y - edge.bottom) * edge.slope);

/** Sorts edges from left to right. They are nearly in order from the strip below, which suits an insertion sort. */
function sortAt(edges: Edge[], y: number): void {
  for (const edge of edges) edge.middle = xAt(edge, y);
  for (let k = 1, moves = 0; k < edges.length; k++) {
    const edge = edges[k];
    let to = k;
    for (; to > 0 && edges[to - 1].middle > edge.middle; to--) edges[to] = edges[to - 1];
    edges[to] = edge;
    moves += k - to;
    if (moves > 8 * edges.length) return void edges.sort((a, b) => a.middle - b.middle);
  }
}

/** The horizontal gap between two edges that is only round-off. It is wide where both are nearly level. */
const slack = (a: Edge, b: Edge, tolerances: number[]): number =>
  tolerances[0] + tolerances[1] * Math.min(Math.abs(a.slope), Math.abs(b.slope));

/** The lowest level inside a strip at which two neighbouring edges cross, or else its top. */
function lowestCrossing(edges: Edge[], bottom: number, top: number, tolerances: number[]): number {
  let lowest = top;
  for (let k = 1; k < edges.length; k++) {
    const [left, right] = [edges[k - 1], edges[k]];
    const gap = right.middle - left.middle;
    const spread = right.slope - left.slope;
    if (gap - (Math.abs(spread) * (top - bottom)) / 2 >= -slack(left, right, tolerances)) continue;
    const y = (bottom + top) / 2 - gap / spread;
    if (y > bottom + tolerances[1] && y < top - tolerances[1]) lowest = Math.min(lowest, y);
  }
  return lowest;
}

/** Numbers the sets of rings as they are met. Set 0 is empty. */
class RingSets {
  readonly sets: number[][] = [[]];
  work = 0;
  private readonly indices = new Map([["", 0]]);

  /** The set on an edge's right, given that on its left. */
  across(edge: Edge, leftSet: number): number {
    if (edge.leftSet === leftSet) return edge.rightSet;
    const left = this.sets[leftSet];
    const right = left.includes(edge.ring)
      ? left.filter((ring) => ring !== edge.ring)
      : [...left, edge.ring].sort((a, b) => a - b);
    const key = right.join();
    const known = this.indices.get(key);
    edge.leftSet = leftSet;
    edge.rightSet = known ?? this.sets.push(right) - 1;
    if (known === undefined) this.indices.set(key, edge.rightSet);
    this.work += SET_COST * right.length * (known === undefined ? right.length : 1);
    return edge.rightSet;
  }
}

/**
 * Sweeps upwards, in strips that end at each vertex and each crossing. Within a strip the edges keep their order, so
 * the gaps between them are trapezoids. Gaps within the `tolerances` for x and y are round-off, as along a shared edge.
 */
export function* overlayRings(rings: Ring[], tolerances: number[]): Generator<void, Overlay | OverlayFault> {
  const waiting = rings.flatMap(slopingEdges).sort((a, b) => b.bottom - a.bottom);
  const ringSets = new RingSets();
  const windings = new Int32Array(rings.length);
  const trapezoids: number[] = [];
  const ringSetOf: number[] = [];
  const edges: Edge[] = [];

  const addTrapezoid = (left: Edge, right: Edge, set: number, bottom: number, top: number): void => {
    if (left.openRight !== right || left.openSet !== set || trapezoids[left.openAt + 1] !== bottom) {
      left.openAt = trapezoids.length;
      left.openRight = right;
      left.openSet = set;
      trapezoids.push(bottom, 0, xAt(left, bottom), 0, xAt(right, bottom), 0);
      ringSetOf.push(set);
    }
    trapezoids[left.openAt + 1] = top;
    trapezoids[left.openAt + 3] = xAt(left, top);
    trapezoids[left.openAt + 5] = xAt(right, top);
  };

  /** Gives a ring that winds twice, or backwards, round part of the strip; otherwise −1. */
  const addStrip = (bottom: number, top: number): number => {
    const miswound = new Set<number>();
    for (let k = 0, set = 0; k < edges.length; k++) {
      const edge = edges[k];
      const winding = (windings[edge.ring] += edge.winding);
      if (winding < 0 || winding > 1) miswound.add(edge.ring);
      else if (miswound.size > 0) miswound.delete(edge.ring);
      set = ringSets.across(edge, set);
      if (k + 1 === edges.length) break;
      const next = edges[k + 1];
      if (next.middle - edge.middle <= slack(edge, next, tolerances)) continue;
      if (miswound.size > 0 && top - bottom > tolerances[1]) return [...miswound][0];
      if (set > 0) addTrapezoid(edge, next, set, bottom, top);
    }
    return -1;
  };

  for (let bottom = -Infinity, work = 0, pause = WORK_PER_STEP; waiting.length + edges.length > 0;) {
    while (waiting.length > 0 && waiting[waiting.length - 1].bottom <= bottom) edges.push(waiting.pop() as Edge);
    let top = waiting.at(-1)?.bottom ?? Infinity;
    for (const edge of edges) if (edge.top < top) top = edge.top;
    for (let tried = NaN; tried !== top; work += edges.length) {
      tried = top;
      sortAt(edges, (bottom + top) / 2);
      top = lowestCrossing(edges, bottom, top, tolerances);
    }
    const ring = addStrip(bottom, top);
    if (ring >= 0) return { kind: "crossing", ring };
    bottom = top;
    let kept = 0;
    for (const edge of edges) if (edge.top > bottom) edges[kept++] = edge;
    edges.length = kept;
    if (work + ringSets.work < pause) continue;
    if (pause > MAX_WORK) return { kind: "intricate" };
    pause = work + ringSets.work + WORK_PER_STEP;
    yield;
  }
  return { trapezoids: Float64Array.from(trapezoids), ringSetOf: Int32Array.from(ringSetOf), ringSets: ringSets.sets };
}

/**
 * Two edges at which a ring crosses itself, each known by its first vertex. If it crosses only at a vertex, they are
 * edges that meet there.
 */
export function* crossingEdges(ring: Ring): Generator<void, [number, number] | undefined> {
  const count = ring.length / 2;
  const edges = Array.from({ length: count }, (_, first) => {
    const next = (first + 1) % count;
    const [x, y, toX, toY] = [ring[2 * first], ring[2 * first + 1], ring[2 * next], ring[2 * next + 1]];
    return { first, x, y, toX, toY, bottom: Math.min(y, toY), top: Math.max(y, toY) };
  }).sort((a, b) => a.bottom - b.bottom);
  type Segment = (typeof edges)[number];
  const side = (edge: Segment, x: number, y: number): number =>
    Math.sign((edge.toX - edge.x) * (y - edge.y) - (edge.toY - edge.y) * (x - edge.x));
  const straddles = (a: Segment, b: Segment): number => side(a, b.x, b.y) * side(a, b.toX, b.toY);
  let touching: [number, number] | undefined;
  for (let i = 0; i < count; i++) {
    const a = edges[i];
    for (let j = i + 1; j < count && edges[j].bottom <= a.top; j++) {
      const b = edges[j];
      if (Math.min(a.x, a.toX) > Math.max(b.x, b.toX) || Math.min(b.x, b.toX) > Math.max(a.x, a.toX)) continue;
      const apart = Math.abs(a.first - b.first);
      if (apart === 1 || apart === count - 1 || straddles(a, b) > 0 || straddles(b, a) > 0) continue;
      const pair: [number, number] = [Math.min(a.first, b.first), Math.max(a.first, b.first)];
      if (straddles(a, b) < 0 && straddles(b, a) < 0) return pair;
      touching ??= pair;
    }
    if (i % 256 === 255) yield;
  }
  return touching;
}
