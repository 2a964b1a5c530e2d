import { panelStart } from "../kernels";

/** Subtracts from the 4×4 block at `out` the products of the lanes of `a` and `b`, over columns `from` to `to`. */
function subtractProducts(heap: Float64Array, a: number, b: number, from: number, to: number, out: number): void {
  for (let r = 0; r < 4; r += 2) {
    let p0 = 0,
      p1 = 0,
      p2 = 0,
      p3 = 0,
      q0 = 0,
      q1 = 0,
      q2 = 0,
      q3 = 0;
    for (let k = 4 * from; k < 4 * to; k += 4) {
      const p = heap[a + k + r],
        q = heap[a + k + r + 1];
      const b0 = heap[b + k],
        b1 = heap[b + k + 1],
        b2 = heap[b + k + 2],
        b3 = heap[b + k + 3];
      p0 += p * b0;
      p1 += p * b1;
      p2 += p * b2;
      p3 += p * b3;
      q0 += q * b0;
      q1 += q * b1;
      q2 += q * b2;
      q3 += q * b3;
    }
    const at = out + 4 * r;
    heap[at] -= p0;
    heap[at + 1] -= p1;
    heap[at + 2] -= p2;
    heap[at + 3] -= p3;
    heap[at + 4] -= q0;
    heap[at + 5] -= q1;
    heap[at + 6] -= q2;
    heap[at + 7] -= q3;
  }
}

/** How many of a panel's 4×4 blocks are 0 before the first that isn't, up to `most`. */
function leadingZeros(heap: Float64Array, panel: number, most: number): number {
  let k = 0;
  while (k < 16 * most && heap[panel + k] === 0) k++;
  return k >> 4;
}

/** Where panel j of a factor keeps its `leadingZeros`: in an entry above the diagonal. */
const zerosAt = (matrix: number, j: number): number => matrix + panelStart(j) + 16 * j + 4;

/** Solves for block j of the panel `x`, whose earlier blocks are solved. Those before `first` are 0. */
function solveBlock(heap: Float64Array, matrix: number, j: number, x: number, first: number): void {
  const row = matrix + panelStart(j);
  const corner = row + 16 * j;
  const block = x + 16 * j;
  subtractProducts(heap, row, x, 4 * Math.max(first, heap[zerosAt(matrix, j)] | 0), 4 * j, block);
  for (let r = 0; r < 4; r++) {
    for (let at = block; at < block + 4; at++) {
      let value = heap[at + 4 * r];
      for (let c = 0; c < r; c++) value -= heap[corner + 4 * c + r] * heap[at + 4 * c];
      heap[at + 4 * r] = value * heap[corner + 5 * r];
    }
  }
}

export function factor(heap: Float64Array, matrix: number, from: number, to: number): number {
  let least = Infinity;
  for (let i = from; i < to; i++) {
    const row = matrix + panelStart(i);
    const corner = row + 16 * i;
    const zeros = leadingZeros(heap, row, i);
    for (let j = zeros; j < i; j++) solveBlock(heap, matrix, j, row, zeros);
    subtractProducts(heap, row, row, 4 * zeros, 4 * i, corner);
    heap[zerosAt(matrix, i)] = zeros;
    for (let c = 0; c < 4; c++) {
      const pivot = heap[corner + 5 * c];
      if (!(pivot > 0)) return 0;
      least = Math.min(least, pivot);
      const reciprocal = (heap[corner + 5 * c] = 1 / Math.sqrt(pivot));
      for (let r = c + 1; r < 4; r++) {
        const entry = (heap[corner + 4 * c + r] *= reciprocal);
        for (let k = c + 1; k <= r; k++) heap[corner + 4 * k + r] -= entry * heap[corner + 4 * c + k];
      }
    }
  }
  return least;
}

export function eliminate(heap: Float64Array, matrix: number, first: number, panels: number): number {
  const least = factor(heap, matrix, 0, first);
  if (!(least > 0)) return 0;
  for (let i = first; i < panels; i++) {
    const x = matrix + panelStart(i);
    for (let j = 0; j < first; j++) solveBlock(heap, matrix, j, x, 0);
    for (let j = first; j <= i; j++) subtractProducts(heap, matrix + panelStart(j), x, 0, 4 * first, x + 16 * j);
  }
  return least;
}

export function pick(heap: Float64Array, matrix: number, rows: number, panels: number, out: number): void {
  for (let i = 0; i < 4 * panels; i++) {
    const row = heap[rows + i] | 0;
    const from = matrix + panelStart(row >> 2) + (row & 3);
    const to = out + panelStart(i >> 2) + (i & 3);
    for (let k = 0; k <= i; k++) heap[to + 4 * k] = heap[from + 4 * (heap[rows + k] | 0)];
  }
}

export function forward(
  heap: Float64Array,
  matrix: number,
  panels: number,
  x: number,
  count: number,
  stride: number,
  scratch: number,
): void {
  for (let p = 0; p < count; p++) heap[scratch + p] = leadingZeros(heap, x + p * stride, panels);
  for (let j = 0; j < panels; j++) {
    for (let p = 0; p < count; p++) {
      if (heap[scratch + p] <= j) solveBlock(heap, matrix, j, x + p * stride, heap[scratch + p] | 0);
    }
  }
}

export function backward(heap: Float64Array, matrix: number, panels: number, x: number): void {
  for (let i = 4 * panels - 1; i >= 0; i--) {
    const row = matrix + panelStart(i >> 2) + (i & 3);
    const first = 16 * (heap[zerosAt(matrix, i >> 2)] | 0);
    for (let at = x; at < x + 4; at++) {
      const solved = (heap[at + 4 * i] *= heap[row + 4 * i]);
      if (solved !== 0) for (let k = first; k < 4 * i; k += 4) heap[at + k] -= solved * heap[row + k];
    }
  }
}

export function products(heap: Float64Array, a: number, b: number, count: number, out: number): void {
  heap.fill(0, out, out + 16);
  subtractProducts(heap, a, b, 0, count, out);
  for (let at = out; at < out + 16; at++) heap[at] = -heap[at];
}

export function squares(heap: Float64Array, a: number, count: number, out: number): void {
  for (let lane = 0; lane < 4; lane++) {
    let sum = 0;
    for (let at = a + lane; at < a + 4 * count; at += 4) sum += heap[at] * heap[at];
    heap[out + lane] = sum;
  }
}
