import { address, minus, plus, splatAt } from "./memory";

function panelAt(matrix: i32, panel: i32): usize {
  return address(matrix + 8 * panel * (panel + 1));
}

/**
 * The 4×4 kernel. Subtracts from the block at `block` the products of the lanes of `a` and `b` over `bytes` of each;
 * with `solve`, it then divides by the triangle that follows those bytes of `a`.
 */
function update(a: usize, b: usize, bytes: usize, block: usize, solve: bool): void {
  let p0 = v128.load(block),
    q0 = v128.load(block, 16);
  let p1 = v128.load(block, 32),
    q1 = v128.load(block, 48);
  let p2 = v128.load(block, 64),
    q2 = v128.load(block, 80);
  let p3 = v128.load(block, 96),
    q3 = v128.load(block, 112);
  for (const end = a + bytes; a < end; a += 32, b += 32) {
    const p = v128.load(b),
      q = v128.load(b, 16);
    let s = v128.load_splat<f64>(a);
    p0 = minus(p0, s, p);
    q0 = minus(q0, s, q);
    s = v128.load_splat<f64>(a, 8);
    p1 = minus(p1, s, p);
    q1 = minus(q1, s, q);
    s = v128.load_splat<f64>(a, 16);
    p2 = minus(p2, s, p);
    q2 = minus(q2, s, q);
    s = v128.load_splat<f64>(a, 24);
    p3 = minus(p3, s, p);
    q3 = minus(q3, s, q);
  }
  if (solve) {
    let s = v128.load_splat<f64>(a);
    p0 = f64x2.mul(p0, s);
    q0 = f64x2.mul(q0, s);
    s = v128.load_splat<f64>(a, 8);
    p1 = minus(p1, s, p0);
    q1 = minus(q1, s, q0);
    s = v128.load_splat<f64>(a, 16);
    p2 = minus(p2, s, p0);
    q2 = minus(q2, s, q0);
    s = v128.load_splat<f64>(a, 24);
    p3 = minus(p3, s, p0);
    q3 = minus(q3, s, q0);
    s = v128.load_splat<f64>(a, 40);
    p1 = f64x2.mul(p1, s);
    q1 = f64x2.mul(q1, s);
    s = v128.load_splat<f64>(a, 48);
    p2 = minus(p2, s, p1);
    q2 = minus(q2, s, q1);
    s = v128.load_splat<f64>(a, 56);
    p3 = minus(p3, s, p1);
    q3 = minus(q3, s, q1);
    s = v128.load_splat<f64>(a, 80);
    p2 = f64x2.mul(p2, s);
    q2 = f64x2.mul(q2, s);
    s = v128.load_splat<f64>(a, 88);
    p3 = minus(p3, s, p2);
    q3 = minus(q3, s, q2);
    s = v128.load_splat<f64>(a, 120);
    p3 = f64x2.mul(p3, s);
    q3 = f64x2.mul(q3, s);
  }
  v128.store(block, p0);
  v128.store(block, q0, 16);
  v128.store(block, p1, 32);
  v128.store(block, q1, 48);
  v128.store(block, p2, 64);
  v128.store(block, q2, 80);
  v128.store(block, p3, 96);
  v128.store(block, q3, 112);
}

/** How many of a panel's 4×4 blocks are 0 before the first that isn't, up to `most`. */
function leadingZeros(panel: usize, most: i32): i32 {
  const zero = f64x2.splat(0);
  let at = panel;
  for (const end = panel + address(16 * most); at < end; at += 32) {
    if (v128.any_true(v128.or(f64x2.ne(v128.load(at), zero), f64x2.ne(v128.load(at, 16), zero)))) break;
  }
  return <i32>((at - panel) >> 7);
}

/** Where panel j of a factor keeps its `leadingZeros`: in an entry above the diagonal. */
function zerosAt(row: usize, j: i32): usize {
  return row + address(16 * j + 4);
}

function zerosOf(row: usize, j: i32): i32 {
  return <i32>load<f64>(zerosAt(row, j));
}

/** Solves for block j of the panel `x`, whose earlier blocks are solved. Those before `first` add nothing. */
function solveBlock(row: usize, j: i32, x: usize, first: i32): void {
  const skipped = address(16 * first),
    done = address(16 * j);
  inline.always(update(row + skipped, x + skipped, done - skipped, x + done, true));
}

/** Factors the 4×4 block on the diagonal of panel i, and returns its least pivot. */
function factorCorner(row: usize, i: i32): f64 {
  const at = row + address(16 * i),
    zeros = zerosOf(row, i),
    start = row + address(16 * zeros);
  inline.always(update(start, start, at - start, at, false));
  store<f64>(zerosAt(row, i), zeros);
  // Eliminating by reciprocals keeps the slow square roots off the chain of dependent steps.
  const d0 = load<f64>(at),
    a1 = load<f64>(at, 8),
    a2 = load<f64>(at, 16),
    a3 = load<f64>(at, 24);
  const i0 = 1 / d0;
  const d1 = load<f64>(at, 40) - a1 * a1 * i0,
    b2 = load<f64>(at, 48) - a1 * a2 * i0,
    b3 = load<f64>(at, 56) - a1 * a3 * i0;
  const i1 = 1 / d1;
  const d2 = load<f64>(at, 80) - a2 * a2 * i0 - b2 * b2 * i1,
    c3 = load<f64>(at, 88) - a2 * a3 * i0 - b2 * b3 * i1;
  const i2 = 1 / d2;
  const d3 = load<f64>(at, 120) - a3 * a3 * i0 - b3 * b3 * i1 - c3 * c3 * i2;
  const r0 = sqrt(i0),
    r1 = sqrt(i1),
    r2 = sqrt(i2);
  store<f64>(at, r0);
  store<f64>(at, a1 * r0, 8);
  store<f64>(at, a2 * r0, 16);
  store<f64>(at, a3 * r0, 24);
  store<f64>(at, r1, 40);
  store<f64>(at, b2 * r1, 48);
  store<f64>(at, b3 * r1, 56);
  store<f64>(at, r2, 80);
  store<f64>(at, c3 * r2, 88);
  store<f64>(at, sqrt(1 / d3), 120);
  return min(min(d0, d1), min(d2, d3));
}

export function factor(matrix: i32, from: i32, to: i32): f64 {
  let first = from;
  for (let i = from; i < to; i++) {
    const row = panelAt(matrix, i),
      zeros = leadingZeros(row, i);
    store<f64>(zerosAt(row, i), zeros);
    first = min(first, zeros);
  }
  let least = Infinity;
  for (let j = first; j < to; j++) {
    const row = panelAt(matrix, j);
    if (j >= from) {
      least = min(least, factorCorner(row, j));
      if (!(least > 0)) return 0;
    }
    const rowZeros = zerosOf(row, j);
    for (let i = max(from, j + 1); i < to; i++) {
      const x = panelAt(matrix, i),
        zeros = zerosOf(x, i);
      if (zeros <= j) inline.always(solveBlock(row, j, x, max(rowZeros, zeros)));
    }
  }
  return least;
}

export function eliminate(matrix: i32, first: i32, panels: i32): f64 {
  const least = factor(matrix, 0, first);
  if (!(least > 0)) return 0;
  for (let j = 0; j < panels; j++) {
    const row = panelAt(matrix, j);
    for (let i = max(first, j); i < panels; i++) {
      const x = panelAt(matrix, i);
      inline.always(update(row, x, address(16 * min(j, first)), x + address(16 * j), j < first));
    }
  }
  return least;
}

/** The entry of the list at `rows`, which is a whole number. */
function listed(rows: i32, k: i32): i32 {
  return <i32>i64.reinterpret_f64(load<f64>(address(rows + k)) + 4503599627370496.0);
}

function rowAt(matrix: i32, row: i32): usize {
  return panelAt(matrix, row >> 2) + address(row & 3);
}

export function pick(matrix: i32, rows: i32, panels: i32, out: i32): void {
  let to = address(out);
  for (let end = 4; end <= 4 * panels; end += 4) {
    const a = rowAt(matrix, listed(rows, end - 4)),
      b = rowAt(matrix, listed(rows, end - 3)),
      c = rowAt(matrix, listed(rows, end - 2)),
      d = rowAt(matrix, listed(rows, end - 1));
    for (let k = 0; k < end; k++, to += 32) {
      const column = address(4 * listed(rows, k));
      store<f64>(to, load<f64>(a + column));
      store<f64>(to, load<f64>(b + column), 8);
      store<f64>(to, load<f64>(c + column), 16);
      store<f64>(to, load<f64>(d + column), 24);
    }
  }
}

export function forward(matrix: i32, panels: i32, x: i32, count: i32, stride: i32, scratch: i32): void {
  for (let p = 0; p < count; p++) store<i32>(address(scratch + p), leadingZeros(address(x + p * stride), panels));
  for (let j = 0; j < panels; j++) {
    const row = panelAt(matrix, j),
      rowZeros = zerosOf(row, j);
    for (let p = 0; p < count; p++) {
      const zeros = load<i32>(address(scratch + p));
      if (zeros <= j) inline.always(solveBlock(row, j, address(x + p * stride), max(rowZeros, zeros)));
    }
  }
}

/** Solves two lanes of one block against the transpose of the triangle at `corner`. */
function solveCornerBack(corner: usize, at: usize): void {
  const x3 = f64x2.mul(v128.load(at, 96), splatAt(corner + 120));
  const x2 = f64x2.mul(minus(v128.load(at, 64), splatAt(corner + 88), x3), splatAt(corner + 80));
  const rest1 = minus(minus(v128.load(at, 32), splatAt(corner + 56), x3), splatAt(corner + 48), x2);
  const x1 = f64x2.mul(rest1, splatAt(corner + 40));
  const rest0 = minus(minus(v128.load(at), splatAt(corner + 24), x3), splatAt(corner + 16), x2);
  v128.store(at, f64x2.mul(minus(rest0, splatAt(corner + 8), x1), splatAt(corner)));
  v128.store(at, x1, 32);
  v128.store(at, x2, 64);
  v128.store(at, x3, 96);
}

export function backward(matrix: i32, panels: i32, x: i32): void {
  for (let j = panels - 1; j >= 0; j--) {
    const row = panelAt(matrix, j),
      skipped = address(16 * zerosOf(row, j));
    const corner = row + address(16 * j),
      block = address(x + 16 * j);
    inline.always(solveCornerBack(corner, block));
    inline.always(solveCornerBack(corner, block + 16));
    const p0 = v128.load(block),
      q0 = v128.load(block, 16),
      p1 = v128.load(block, 32),
      q1 = v128.load(block, 48);
    const p2 = v128.load(block, 64),
      q2 = v128.load(block, 80),
      p3 = v128.load(block, 96),
      q3 = v128.load(block, 112);
    for (let at = address(x) + skipped, from = row + skipped; at < block; at += 32, from += 32) {
      const s0 = v128.load_splat<f64>(from),
        s1 = v128.load_splat<f64>(from, 8);
      const s2 = v128.load_splat<f64>(from, 16),
        s3 = v128.load_splat<f64>(from, 24);
      v128.store(at, minus(minus(minus(minus(v128.load(at), s0, p0), s1, p1), s2, p2), s3, p3));
      v128.store(at, minus(minus(minus(minus(v128.load(at, 16), s0, q0), s1, q1), s2, q2), s3, q3), 16);
    }
  }
}

export function products(a: i32, b: i32, count: i32, out: i32): void {
  const block = address(out);
  for (let at = block; at < block + 128; at += 16) v128.store(at, f64x2.splat(0));
  inline.always(update(address(a), address(b), address(4 * count), block, false));
  for (let at = block; at < block + 128; at += 16) v128.store(at, f64x2.neg(v128.load(at)));
}

export function squares(a: i32, count: i32, out: i32): void {
  let low = f64x2.splat(0),
    high = f64x2.splat(0);
  for (let at = address(a), end = address(a + 4 * count); at < end; at += 32) {
    const p = v128.load(at),
      q = v128.load(at, 16);
    low = plus(low, p, p);
    high = plus(high, q, q);
  }
  v128.store(address(out), low);
  v128.store(address(out), high, 16);
}
