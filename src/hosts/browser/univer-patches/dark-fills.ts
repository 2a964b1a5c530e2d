// In the dark theme Univer inverts the lightness of every colour that it draws, so a map's lows look like its highs.
// With this, a filled cell keeps its fill and its text's colour. The rest of the grid still turns dark.
import { Background, CanvasColorService, Font } from "@univerjs/preset-sheets-core";

let isKeepingColors = false;

function keepingColors<Result>(draw: () => Result): Result {
  isKeepingColors = true;
  try {
    return draw();
  } finally {
    isKeepingColors = false;
  }
}

export function keepFillsInDarkTheme(): void {
  const [colors, fills, texts] = [CanvasColorService.prototype, Background.prototype, Font.prototype];
  const [renderColor, drawFills, drawText] = [colors.getRenderColor, fills.draw, texts["_renderFontEachCell"]];
  colors.getRenderColor = function (color) {
    // A theme's own colour, such as "gray.900", is a name that only Univer can resolve.
    return isKeepingColors && /^(#|rgb)/.test(color) ? color : renderColor.call(this, color);
  };
  fills.draw = function (...args) {
    keepingColors(() => drawFills.apply(this, args));
  };
  texts["_renderFontEachCell"] = function (...args) {
    const [, row, column, cells] = args;
    const draw = () => drawText.apply(this, args);
    return cells.getValue(row, column)?.style?.bg?.rgb ? keepingColors(draw) : draw();
  };
}
