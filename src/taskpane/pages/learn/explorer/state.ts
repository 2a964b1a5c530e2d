import { create } from "zustand";
import { presets } from "./presets";
import type { Scene } from "./scene";

export const useExplorer = create(() => ({ preset: presets[0], scene: presets[0].scene }));

export const useScene = (): Scene => useExplorer((state) => state.scene);

export function changeScene(changes: Partial<Scene>): void {
  useExplorer.setState(({ scene }) => ({ scene: { ...scene, ...changes } }));
}

export function changeSample(index: number, changes: Partial<Scene["samples"][0]>): void {
  const { samples } = useExplorer.getState().scene;
  changeScene({ samples: samples.map((sample, at) => (at === index ? { ...sample, ...changes } : sample)) });
}
