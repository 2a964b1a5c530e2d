import { rmSync } from "node:fs";
import webpack from "webpack";
import configs from "../../webpack.config.js";
import { generate } from "./generate.mjs";
import { at } from "./run.mjs";
import { writeStaticFiles } from "./static-files.mjs";

/** What the generated and static files are made from. Webpack follows the rest through imports. */
const FOLDERS = ["src/functions", "src/core/kernels/assembly", "src/hosts/site", "docs", "assets"];
const FILES = ["manifest.xml"];
const GENERATED = [at("build/functions.json"), at("build/kernels.json")];

/** A plugin that runs the other steps of a build around webpack's own. Their failures become compile errors. */
const otherSteps = (site) => (compiler) => {
  let failure;
  compiler.hooks.watchRun.tapPromise("krigsheet", async () => {
    failure = undefined;
    try {
      await generate();
      writeStaticFiles(site);
    } catch (error) {
      failure = new webpack.WebpackError(error.message);
    }
    // The watcher has not seen these change yet, and this build must not take them from its cache.
    for (const file of GENERATED) {
      compiler.inputFileSystem.purge(file);
      compiler.fileTimestamps?.delete(file);
    }
  });
  compiler.hooks.thisCompilation.tap("krigsheet", (compilation) => {
    compilation.contextDependencies.addAll(FOLDERS.map((folder) => at(folder)));
    compilation.fileDependencies.addAll(FILES.map((file) => at(file)));
    if (failure) compilation.errors.push(failure);
  });
};

const withoutStacks = (report) => report.replace(/\n +at .*/g, "");

/** Builds the site into an emptied folder, and again on every save. `onBuilt` gets the hash of each good build. */
export function watchSite(site, onBuilt) {
  rmSync(site, { recursive: true, force: true });
  const config = configs.watchedSite(site);
  const compiler = webpack({ ...config, plugins: [...config.plugins, otherSteps(site)] });
  compiler.watch({}, (error, stats) => {
    if (error) throw error;
    if (stats.hasErrors() || stats.hasWarnings()) console.error(withoutStacks(stats.toString("errors-warnings")));
    if (stats.hasErrors()) return console.error("The build failed. Save a correction to try again.");
    console.log(`Built in ${((stats.endTime - stats.startTime) / 1000).toFixed(1)} s.`);
    onBuilt(stats.hash);
  });
}
