import type { Theme } from "../../taskpane/components/shell/theme";

export type { Theme };

const dark = matchMedia("(prefers-color-scheme: dark)");

export const systemTheme = (): Theme => (dark.matches ? "dark" : "light");

export function onSystemTheme(listener: (theme: Theme) => void): void {
  dark.addEventListener("change", () => listener(systemTheme()));
}
