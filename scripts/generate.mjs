// Writes the generated files alone, for the type checker and for tests that need no build.
import { generate } from "./lib/generate.mjs";

await generate();
