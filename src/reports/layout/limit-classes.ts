import { percent } from "../../analysis/site/amounts";

/** Blue, pale yellow and vermilion differ in lightness as well as in hue, so colour blindness keeps them apart. */
export const CLASS_COLORS: [string, string, string] = ["#6db3e2", "#f7f0c8", "#c8500a"];

export const CLASS_NAMES = ["Likely below", "Uncertain", "Likely above"];

/** The three classes of the chance of exceeding a limit. `likely` is the chance that one side must have. */
export function limitClasses(likely: number) {
  return [0, 1 - likely, likely].map((from, index) => ({
    from,
    color: CLASS_COLORS[index],
    label: index === 1 ? CLASS_NAMES[index] : `${CLASS_NAMES[index]} (${percent(likely)} sure or more)`,
  }));
}

/** The index of a chance's class. */
export const classOf = (chance: number, likely: number): number => (chance < 1 - likely ? 0 : chance < likely ? 1 : 2);
