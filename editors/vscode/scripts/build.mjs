// Builds the extension's code, grammars and notices into dist/.
//
// With --neovim [FOLDER] it builds only the preview's page, into the Neovim plugin, which is installed without a build.

import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { fa, markdown } from "../syntaxes/grammars.mjs";

const extension = path.dirname(import.meta.dirname);
const dist = path.join(extension, "dist");
const shared = { absWorkingDir: extension, outdir: dist, bundle: true, minify: true, target: "es2022" };

/**
 * The licence of each npm package that went into a bundle.
 * @param {string[]} inputs
 * @returns {string[]}
 */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const home = path.join(extension, folder);
    const files = fs.readdirSync(home).filter((name) => /^licen[cs]e|notice/i.test(name));
    if (!files.some((name) => /^licen[cs]e/i.test(name))) throw new Error(`${folder} has no licence file`);
    const texts = files.map((file) => fs.readFileSync(path.join(home, file), "utf8").trim());
    const name = folder.replace(/^.*node_modules\//, "");
    return `${"-".repeat(80)}\n${name}\n\n${texts.join("\n\n")}\n`;
  });
}

async function buildExtension() {
  fs.rmSync(dist, { recursive: true, force: true });
  const bundles = await Promise.all([
    build({ ...shared, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"], metafile: true }),
    build({ ...shared, entryPoints: { preview: "webview/vscode.ts", style: "webview/style.css" }, metafile: true }),
  ]);
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
  fs.writeFileSync(path.join(dist, "fa.tmLanguage.json"), JSON.stringify(fa));
  fs.writeFileSync(path.join(dist, "markdown.tmLanguage.json"), JSON.stringify(markdown));
  fs.writeFileSync(path.join(dist, "THIRD-PARTY.txt"), licences(inputs).join("\n"));
  fs.copyFileSync(path.join(extension, "../../docs/diagnostics.md"), path.join(dist, "diagnostics.md"));
}

async function buildNeovimPage() {
  const banner = "/* Built from editors/vscode/webview by scripts/build.mjs --neovim. */";
  const outdir = process.argv[3] ?? path.join(extension, "../neovim/preview");
  const entryPoints = { page: "webview/neovim.ts", style: "webview/neovim.css" };
  await build({ ...shared, entryPoints, outdir, banner: { js: banner, css: banner } });
}

await (process.argv[2] === "--neovim" ? buildNeovimPage() : buildExtension());
