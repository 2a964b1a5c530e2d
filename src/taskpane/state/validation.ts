import { calculateErrors, scoreModel } from "../../analysis/validation/cross-validation";
import { calculation } from "./calculation";

export const useScore = calculation("Cross-validating", scoreModel);

export const useErrors = calculation("Cross-validating", calculateErrors);
