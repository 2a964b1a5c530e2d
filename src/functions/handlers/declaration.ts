import type { FunctionOptions } from "../../cells/options/option-values";
import type { AcceptedOptions } from "../../cells/options/options";

/** What a worksheet function accepts and implies. Its signature and help are in its `@customfunction` comment. */
export interface FunctionDeclaration extends AcceptedOptions {
  /** Options that the function sets itself, such as SKRIGE's method. */
  fixedOptions?: FunctionOptions;
}
