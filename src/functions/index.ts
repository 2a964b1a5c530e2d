export * from "./variograms";
export * from "./models";
export * from "./kriging";
export * from "./checking";
export * from "./surfaces";
export * from "./simulation";
export * from "./boundaries";
export * from "./site";
