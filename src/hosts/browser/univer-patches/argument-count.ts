// Excel rejects a formula with too many arguments. Univer accepts it, and the extra ones would be silently ignored.
import { Refusal } from "../../../core/refusal";
import type { Signature } from "../../shared/signatures";

export function requireArgumentCount({ parameters }: Signature, args: unknown[]): void {
  const names = parameters.map(({ name }) => name);
  if (args.length <= names.length) return;
  throw new Refusal(`It takes at most ${names.length} arguments (${names.join(", ")}), but has ${args.length}.`);
}
