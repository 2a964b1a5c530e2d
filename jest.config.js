const { availableParallelism } = require("node:os");

// A test file's suffix says what it needs. The saved sheet's test is named like the other compatibility tests.
const BROWSER = ["**/*.browser.test.ts", "**/compatibility/saved-sheet.test.ts"];
const BUILT = ["**/*.built.test.ts"];
const SLOW = ["**/*.slow.test.ts"];

const project = (displayName, testMatch, globalSetup) => ({
  displayName,
  testMatch,
  globalSetup,
  roots: ["<rootDir>/test", "<rootDir>/src"],
  transform: {
    "\\.m?[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
  // A global is slow to look up in jest's sandbox. These are in the numeric loops, so each module gets them as locals.
  sandboxInjectedGlobals:
    "Array Boolean Float64Array Infinity Int32Array Map Math Number Object Set String Symbol Uint8Array Uint32Array".split(
      " ",
    ),
  // Its CommonJS build runs only in a browser. The bundles take these modules too.
  moduleNameMapper: {
    "^shpjs$": "<rootDir>/node_modules/shpjs/lib/index.js",
    "^but-unzip$": "<rootDir>/node_modules/but-unzip/index.node.min.mjs",
  },
  // These packages ship ES modules only.
  transformIgnorePatterns: [
    "node_modules/(?!(d3-[^/]+|internmap|delaunator|robust-predicates|saxen|marked|clipper2-ts|quick-lru|shpjs|parsedbf|but-unzip)/)",
    "<rootDir>/dist/",
  ],
});

module.exports = {
  projects: [
    project(
      "unit",
      ["**/*.test.ts", ...[...BROWSER, ...BUILT, ...SLOW].map((glob) => `!${glob}`)],
      "./test/support/generate.js",
    ),
    project("slow", SLOW, "./test/support/generate.js"),
    project("built", BUILT, "./test/support/build.js"),
    project("browser", BROWSER, "./test/support/build.js"),
  ],
  maxWorkers: Math.min(availableParallelism(), 8),
  testSequencer: "./test/support/sequencer.js",
  // The timeout only ends a hang; no test measures time.
  testTimeout: 240_000,
};
