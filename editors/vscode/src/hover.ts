// The server draws black on white, and an image in a hover cannot inherit the theme's colours.

import * as vscode from "vscode";

const PICTURE = /(?<=\]\(data:image\/svg\+xml;base64,)[\w+/=]+(?=\))/;
const NO_PAPER = ".background,.outline{fill:none}";
const LIGHT_INK = ".fa-diagram{color:#ddd}.nondeterministic{color:#f0a848}";

export function matchTheme(hover: vscode.Hover): void {
  const { kind } = vscode.window.activeColorTheme;
  const isDark = kind === vscode.ColorThemeKind.Dark || kind === vscode.ColorThemeKind.HighContrast;
  const style = `<style>${NO_PAPER}${isDark ? LIGHT_INK : ""}</style>`;
  for (const part of hover.contents) {
    if (!(part instanceof vscode.MarkdownString)) continue;
    part.value = part.value.replace(PICTURE, (encoded) => {
      const svg = Buffer.from(encoded, "base64").toString();
      return Buffer.from(svg.replace("</svg>", `${style}</svg>`)).toString("base64");
    });
  }
}
