import { FunctionType, type BaseFunction, type IFunctionInfo } from "@univerjs/preset-sheets-core";
import { signatures, type Signature } from "../shared/signatures";
import { functionClass, type Evaluate } from "./univer-patches/blank-arguments";

export interface FormulaConfig {
  function: [new (name: string) => BaseFunction, string][];
  description: IFunctionInfo[];
}

function functionHelp({ name, description, parameters }: Signature): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: 0,
    })),
  };
}

/** Every function of functions.json, with its help, for Univer's formula engine. */
export function formulaConfig(evaluate: Evaluate): FormulaConfig {
  return {
    function: signatures.map((signature) => [functionClass(signature, evaluate), signature.name]),
    description: signatures.map(functionHelp),
  };
}
