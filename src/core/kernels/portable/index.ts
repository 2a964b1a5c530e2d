import type { Kernels } from "../kernels";
import { backward, eliminate, factor, forward, pick, products, squares } from "./cholesky";
import { addCorrelation, isotropicLags, anisotropicLags } from "./covariance";
import { binPairs } from "./pairs";

export function portableKernels(heap: Float64Array): Kernels {
  return {
    fill: (out, length, value) => void heap.fill(value, out, out + length),
    isotropicLags: isotropicLags.bind(null, heap),
    anisotropicLags: anisotropicLags.bind(null, heap),
    addCorrelation: addCorrelation.bind(null, heap),
    factor: factor.bind(null, heap),
    eliminate: eliminate.bind(null, heap),
    pick: pick.bind(null, heap),
    forward: forward.bind(null, heap),
    backward: backward.bind(null, heap),
    products: products.bind(null, heap),
    squares: squares.bind(null, heap),
    binPairs: binPairs.bind(null, heap),
  };
}
