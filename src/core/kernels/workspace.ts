import compiled from "../../../build/kernels.json";
import type { Kernels } from "./kernels";
import { portableKernels } from "./portable";

interface Memory {
  heap: Float64Array;
  kernels: Kernels;
}

/** A zeroed heap, the kernels that work on it, and where each named array begins. */
export interface Workspace<Name extends string> extends Memory {
  at: Record<Name, number>;
  /** Hands the memory back for reuse. The workspace must not be used afterwards. */
  release(): void;
}

const PAGE = 65_536;
/** The heap's first entries, which hold the constants of the SIMD kernels. */
const RESERVED = 64;
const SPARE_COUNT = 3;
const SPARE_BYTES = 32 * 2 ** 20;
/** Room for the system of about 600 samples. */
const PREALLOCATED_LENGTH = 220_000;

let simd: WebAssembly.Module | undefined;
// Engines allow only about a hundred WebAssembly memories at once, and free them late.
let spare: Memory[] = [];
let preallocated: Memory | undefined;

/** Chooses the kernels of later workspaces: SIMD if it is wanted and this host has it. Returns whether it is in use. */
export async function loadKernels(wantSimd = true): Promise<boolean> {
  const bytes = Uint8Array.from(atob(compiled.wasm), (character) => character.charCodeAt(0));
  try {
    simd = wantSimd ? await WebAssembly.compile(bytes) : undefined;
  } catch {
    simd = undefined;
  }
  spare = [];
  preallocated = undefined;
  return usesSimd();
}

export const usesSimd = (): boolean => simd !== undefined;

function simdMemory(module: WebAssembly.Module, length: number): Memory | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * length) / PAGE) });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { heap: new Float64Array(memory.buffer), kernels: exports as unknown as Kernels };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function portableMemory(length: number): Memory {
  const heap = new Float64Array(length);
  return { heap, kernels: portableKernels(heap) };
}

const newMemory = (length: number): Memory => (simd && simdMemory(simd, length)) ?? portableMemory(length);

/**
 * Allocates memory for the next workspace, and touches its pages. Call it when idle: for a few hundred samples, the
 * operating system takes longer to supply fresh pages than we take to factor the matrix.
 */
export function preallocateMemory(): void {
  if (preallocated) return;
  preallocated = newMemory(PREALLOCATED_LENGTH);
  preallocated.heap.fill(0, RESERVED);
}

function allocate(length: number): Memory {
  const fits = ({ heap }: Memory): boolean => heap.length >= length && heap.length <= 2 * length + PAGE;
  const memory = spare.find(fits) ?? (preallocated && fits(preallocated) ? preallocated : undefined);
  if (!memory) return newMemory(length);
  if (memory === preallocated) preallocated = undefined;
  else memory.heap.fill(0, RESERVED, length);
  spare = spare.filter((each) => each !== memory);
  return memory;
}

export function createWorkspace<Name extends string>(lengths: Record<Name, number>): Workspace<Name> {
  const at = { ...lengths };
  let length = RESERVED;
  for (const name of Object.keys(lengths) as Name[]) {
    at[name] = length;
    length += 8 * Math.ceil(lengths[name] / 8);
  }
  const memory = allocate(length);
  const origin = simd;
  const release = (): void => {
    if (origin !== simd || memory.heap.byteLength > SPARE_BYTES || spare.includes(memory)) return;
    spare = [memory, ...spare].slice(0, SPARE_COUNT);
  };
  return { heap: memory.heap, kernels: memory.kernels, at, release };
}
