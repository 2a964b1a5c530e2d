import metadata from "../../../build/functions.json";
import type { Rows } from "../../cells/cell";
import * as functions from "../../functions";
import type { CancelableInvocation } from "../../functions/invocation";

/** A worksheet function as functions.json describes it. */
export interface Signature {
  id: string;
  name: string;
  description: string;
  parameters: { name: string; description: string; optional?: boolean }[];
}

export const signatures: Signature[] = metadata.functions;

/** Calls a function with the arguments that a formula gave, which may be fewer than it declares. */
export function invoke(signature: Signature, args: unknown[], invocation: CancelableInvocation): Promise<Rows> {
  const implementation = functions[signature.name as keyof typeof functions] as (...args: unknown[]) => Promise<Rows>;
  return implementation(...signature.parameters.map((_, i) => args[i] ?? null), invocation);
}

/** The names of our functions that a formula calls. */
export function functionsIn(formula: string): string[] {
  const code = formula.replace(/"[^"]*"|'[^']*'/g, "").toUpperCase();
  const called: string[] = code.match(/[A-Z0-9]+(?=\()/g) ?? [];
  return called.filter((word) => signatures.some(({ name }) => name === word));
}
