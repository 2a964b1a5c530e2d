// In Univer `=A1=B1` is FALSE if A1 gives "" and B1 is blank, though `=B1=A1` is TRUE. In Excel both are TRUE.
import { StringValueObject } from "@univerjs/preset-sheets-core";

export function compareBlankAsText(): void {
  const { compare } = StringValueObject.prototype;
  StringValueObject.prototype.compare = function (other, ...rest) {
    return compare.call(this, other.isNull() ? StringValueObject.create("") : other, ...rest);
  };
}
