// The server draws black on white, and an image in Markdown cannot inherit the theme's colours.

import * as vscode from "vscode";

const PICTURE = /(?<=\]\(data:image\/svg\+xml;base64,)[\w+/=]+(?=\))/g;
const NO_PAPER = ".background,.outline{fill:none}";
const LIGHT_INK = ".fa-diagram{color:#ddd}.nondeterministic{color:#f0a848}.emphasized{color:#79c0ff}";

export function matchTheme(markdown: string): string {
  const { kind } = vscode.window.activeColorTheme;
  const isDark = kind === vscode.ColorThemeKind.Dark || kind === vscode.ColorThemeKind.HighContrast;
  const style = `<style>${NO_PAPER}${isDark ? LIGHT_INK : ""}</style>`;
  return markdown.replace(PICTURE, (encoded) => {
    const svg = Buffer.from(encoded, "base64").toString();
    return Buffer.from(svg.replace("</svg>", `${style}</svg>`)).toString("base64");
  });
}
