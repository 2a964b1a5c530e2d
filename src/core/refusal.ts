/** The error of a call that has no correct answer, such as one with bad input. Its message gives the place, the cause and the remedy. */
export class Refusal extends Error {
  readonly code = "#VALUE!";
  override readonly name = "Refusal";
}

/** For a promise's `catch`: a refusal gives null, and any other error stays one. */
export function nullIfRefused(error: unknown): null {
  if (error instanceof Refusal) return null;
  throw error;
}

/** Ends a call whose result is no longer wanted. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";

  constructor() {
    super("The calculation was cancelled.");
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
