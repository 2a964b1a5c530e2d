import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

const OFFICE = ["Office", "Excel", "OfficeExtension", "OfficeRuntime"];
/** Code below the pane has no page: it may use only the globals that Node or a Web Worker has too. */
const DOM = Object.keys(globals.browser).filter((name) => !(name in globals.nodeBuiltin || name in globals.worker));

export default typescript.config(
  // The kernels are AssemblyScript, which its own compiler checks.
  { ignores: ["build", "dist", "coverage", "src/core/kernels/assembly"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"] } },
  {
    files: ["**/*.{js,cjs,mjs}"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  // `useWorkers` is no React hook.
  { files: ["src/{hosts,workers}/**/*.ts"], rules: { "react-hooks/rules-of-hooks": "off" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/hosts/excel/**"],
    rules: { "no-restricted-globals": ["error", ...OFFICE] },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: ["src/{hosts,taskpane}/**"],
    rules: {
      "no-restricted-globals": ["error", { globals: [...OFFICE, ...DOM], checkGlobalObject: true }],
      // JSX loads React with no import for dependency-cruiser to see.
      "no-restricted-syntax": ["error", { selector: "JSXElement, JSXFragment", message: "React stays in the pane." }],
    },
  },
);
