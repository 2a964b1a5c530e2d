const { execFileSync } = require("node:child_process");

/** Brings dist up to date, once, before any test reads it. */
module.exports = () => {
  execFileSync(process.execPath, [require.resolve("../../scripts/build.mjs")], { stdio: "inherit" });
};
