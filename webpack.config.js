const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");

const at = (file) => path.join(__dirname, file);

function common(name, mode, target) {
  return {
    name,
    mode,
    context: __dirname,
    devtool: false,
    cache: { type: "filesystem", cacheDirectory: at("build/webpack"), buildDependencies: { config: [__filename] } },
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    performance: false,
  };
}

/** Excel's page and the browser sheet. They share the pane's code and the worker's. */
function site(mode) {
  // Nothing is polyfilled, so these must have all of the ES2022 library that tsconfig.json allows.
  const target = ["chrome100", "firefox115", "safari15.4"];
  const page = (template, filename, chunk) =>
    new HtmlPlugin({ template, filename, chunks: [chunk], hash: true, inject: "head", minify: false });
  return {
    ...common("site", mode, target),
    entry: { functions: "./src/hosts/excel/main.ts", sheet: "./src/hosts/browser/main.ts" },
    // The manifest names functions.js, so the entries' names hold no hash.
    output: { path: at("dist/site"), filename: "[name].js", chunkFilename: "chunks/[contenthash].js" },
    optimization: {
      minimizer: [new EsbuildPlugin({ target, legalComments: "none" })],
      concatenateModules: false,
      splitChunks: { cacheGroups: { univer: { test: /[\\/]@univerjs[\\/]/, name: "univer", chunks: "all" } } },
    },
    plugins: [
      page("src/hosts/excel/taskpane.html", "taskpane.html", "functions"),
      page("src/hosts/browser/sheet.html", "sheet.html", "sheet"),
    ],
  };
}

/** The package's main entry, its worker and its command; and what writes the site's workbooks. */
function node(mode, folder = at("dist/node")) {
  return {
    ...common("node", mode, "node20"),
    target: "node20",
    entry: {
      index: "./src/hosts/node/index.ts",
      worker: "./src/hosts/node/worker.ts",
      cli: "./src/hosts/node/cli.ts",
      "ready-workbooks": "./src/hosts/node/ready-workbooks.ts",
    },
    output: { path: folder, library: { type: "commonjs2" } },
    node: { __dirname: false },
    // geotiff.js can decode in workers, which we never start.
    ignoreWarnings: [{ module: /[\\/]web-worker[\\/]/ }],
    optimization: { minimize: false },
  };
}

/** The site for `npm run dev`: with source maps, pages that reload, and fixed names, so that old chunks don't pile up. */
function watchedSite(folder) {
  const config = site("development");
  const reloading = ([name, main]) => [name, ["./scripts/lib/reload-page.mjs", main]];
  return {
    ...config,
    name: "watched-site",
    devtool: "source-map",
    entry: Object.fromEntries(Object.entries(config.entry).map(reloading)),
    output: { ...config.output, path: folder, chunkFilename: "chunks/[name].js" },
    optimization: { ...config.optimization, emitOnErrors: false },
  };
}

module.exports = { site, node, watchedSite };
