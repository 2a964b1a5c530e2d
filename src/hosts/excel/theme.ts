import { onSystemTheme, systemTheme, type Theme } from "../shared/theme";

/** Office's theme if it reports one, otherwise the system's. */
export function officeTheme(): Theme {
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "")?.slice(1);
  if (!channels) return systemTheme();
  return channels.reduce((sum, hex) => sum + parseInt(hex, 16), 0) < 3 * 128 ? "dark" : "light";
}

/** Excel has no event for a change of theme, so check again whenever the user comes back to the pane. */
export function onOfficeTheme(listener: (theme: Theme) => void): void {
  let current = officeTheme();
  const check = () => {
    const theme = officeTheme();
    if (theme !== current) listener((current = theme));
  };
  onSystemTheme(check);
  addEventListener("focus", check);
  document.documentElement.addEventListener("pointerenter", check);
}
