import { useEffect, useState } from "react";

export type Theme = "light" | "dark";

export interface Host {
  /** Without it, the pane follows the system's colour scheme. */
  theme?: Theme;
  onTheme?: (listener: (theme: Theme) => void) => void;
}

function useMedia(query: string): boolean {
  const [matches, setMatches] = useState(() => window.matchMedia(query).matches);
  useEffect(() => {
    const media = window.matchMedia(query);
    const update = () => setMatches(media.matches);
    media.addEventListener("change", update);
    return () => media.removeEventListener("change", update);
  }, [query]);
  return matches;
}

export function useTheme(host: Host): Theme {
  const [hostTheme, setHostTheme] = useState(host.theme);
  useEffect(() => void host.onTheme?.(setHostTheme), [host]);
  const systemTheme = useMedia("(prefers-color-scheme: dark)") ? "dark" : "light";
  // In high contrast the system paints the background, so the plots' colours must suit that, whatever Office says.
  return useMedia("(forced-colors: active)") ? systemTheme : (hostTheme ?? systemTheme);
}
