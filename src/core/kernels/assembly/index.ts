// AssemblyScript. ../kernels.ts describes each export.
export { backward, eliminate, factor, forward, pick, products, squares } from "./cholesky";
export { addCorrelation, fill, isotropicLags, anisotropicLags } from "./covariance";
export { binPairs } from "./pairs";
