// The direction of imports, at every depth of src/. docs/architecture.md shows the top level.
const { readdirSync } = require("node:fs");
const { join } = require("node:path");

/** Stands for the files that lie directly in a folder. */
const FILES = "*";

/**
 * The parts of each folder that has subfolders. A part may import only the parts after it, so there can be no circles
 * between folders. Parts in a nested list may not import each other. A file that its neighbouring folders share is named last.
 */
const ORDER = {
  src: ["hosts", "taskpane", "reports", "analysis", "io", "workbook", "functions", "cells", "workers", "core"],
  "src/hosts": [["browser", "excel", "node", "site"], "shared"],
  "src/hosts/browser": [FILES, "univer-patches", "spreadsheet.ts"],
  "src/taskpane": [FILES, "pages", "components", "state"],
  "src/taskpane/pages": [["data", "variogram", "model", "map", "site", "sheet", "learn", "problems"]],
  "src/taskpane/pages/variogram": [FILES, "pairs"],
  "src/taskpane/pages/learn": [FILES, "explorer"],
  "src/taskpane/components": ["figure", "shell", "analysis", "plots", "controls"],
  "src/reports": [
    "class-set",
    [FILES, "site-sheet", "answer-sheet", "lessons", "host-check", "figure"],
    "results-sheet",
    "layout",
  ],
  "src/reports/lessons": [FILES, "content"],
  "src/analysis": ["recovery", "site", ["map", "validation", "model", "source"], "variogram", "calls", FILES],
  "src/io": ["boundaries", ["tables", "grids", "contours"], "xlsx", "layers", "crs", FILES],
  "src/io/xlsx": ["calculation", FILES],
  "src/functions": [FILES, "handlers", "invocation.ts"],
  "src/cells": ["output", "options", "models", "input", FILES],
  "src/core": [
    ["comodel", "site"],
    ["simulation", "checks"],
    "autofit",
    "fitting",
    ["kriging", "variogram"],
    "interpolation",
    ["search", "kernels"],
    ["models", "data"],
    "geometry",
    "math",
    FILES,
  ],
  "src/core/kernels": [FILES, ["assembly", "portable"], "kernels.ts"],
};

/** A folder that is missing from the lists above would go unchecked. */
function requireListed(folder) {
  const entries = readdirSync(join(__dirname, folder), { withFileTypes: true });
  const visible = entries.filter((entry) => !entry.name.startsWith("."));
  const parts = new Set(visible.map((entry) => (entry.isDirectory() ? entry.name : FILES)));
  if (parts.size === 1 && parts.has(FILES)) return;
  for (const part of parts) {
    if (!ORDER[folder]?.flat().includes(part)) throw new Error(`Give ${folder}/${part} its place in ${__filename}.`);
    if (part !== FILES) requireListed(`${folder}/${part}`);
  }
}
requireListed("src");

const directionRules = Object.entries(ORDER).flatMap(([folder, levels]) => {
  const pathOf = (part) => (part === FILES ? `^${folder}/[^/]+$` : `^${folder}/${part}(/|$)`);
  return levels.flatMap((level, index) =>
    [level].flat().map((part) => ({
      name: `${folder}/${part} imports only what is below it`,
      from: { path: pathOf(part) },
      to: { path: `^${folder}/`, pathNot: [part, ...levels.slice(index + 1).flat()].map(pathOf) },
    })),
  );
});

const packages = (...names) => `(^|/)node_modules/(@types/)?(${names.join("|")})/`;

module.exports = {
  forbidden: [
    ...directionRules,
    { name: "no circles between files", from: {}, to: { circular: true } },
    {
      name: "React and the store stay in the pane and the browser sheet",
      from: { pathNot: "^src/(taskpane|hosts/browser)/" },
      to: { path: packages("react", "react-dom", "zustand", "@fluentui") },
    },
    {
      name: "only the browser sheet loads Univer",
      from: { pathNot: "^src/hosts/browser/" },
      to: { path: packages("@univerjs") },
    },
  ].map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "default"] },
  },
};
