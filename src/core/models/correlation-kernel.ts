/**
 * The correlation functions that have an inner loop of their own in `core/kernels`, in the order of
 * `assembly/covariance.ts` there. Each is a function of distance / Scale.
 */
export enum CorrelationKernel {
  Nugget,
  Spherical,
  Exponential,
  Gaussian,
  Matern15,
  Matern25,
}
