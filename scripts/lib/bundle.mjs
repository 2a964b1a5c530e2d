import { promisify } from "node:util";
import webpack from "webpack";

/** Bundles one configuration, and returns the source files that went into it. An error ends this process. */
export async function bundle(config) {
  const compiler = webpack(config);
  const stats = await promisify(compiler.run.bind(compiler))();
  const { chunks, chunkGraph } = stats.compilation;
  const modules = [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk));
  const files = modules.flatMap((module) => module.modules ?? module).flatMap((module) => module.resource ?? []);
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
  await promisify(compiler.close.bind(compiler))();
  if (stats.hasErrors()) process.exit(1);
  return files;
}
