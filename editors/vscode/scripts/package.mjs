// Builds the .vsix with the server inside, and prints its path.
//
// usage: node package.mjs [--target PLATFORM] [--out FILE]
// The server is the binary in FA_BIN, or else a release build of this checkout.

import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

const extension = path.dirname(import.meta.dirname);
const root = path.resolve(extension, "../..");
/**
 * Standard output is kept for the path of the result.
 * @type {import("node:child_process").StdioOptions}
 */
const stdio = ["ignore", 2, 2];

/** @returns {string} */
function hostTarget() {
  const isAlpine = process.platform === "linux" && fs.existsSync("/etc/alpine-release");
  return `${isAlpine ? "alpine" : process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
}

/**
 * @param {string} target
 * @returns {string} the path of the server's binary
 */
function server(target) {
  if (process.env.FA_BIN) {
    const given = path.resolve(process.env.INIT_CWD ?? ".", process.env.FA_BIN);
    if (!fs.statSync(given, { throwIfNoEntry: false })?.isFile()) throw new Error(`FA_BIN: ${given} is not a file`);
    return given;
  }
  if (target !== hostTarget()) throw new Error(`set FA_BIN to a binary that was built for ${target}`);
  const build = ["build", "--release", "--locked", "-p", "fa-cli", "--message-format=json-render-diagnostics"];
  const messages = execFileSync("cargo", build, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", 2],
    maxBuffer: Infinity,
  });
  return messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).executable)
    .findLast(Boolean);
}

function installDependencies() {
  const modified = (/** @type {string} */ file) =>
    fs.statSync(path.join(extension, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
    execSync("npm ci --ignore-scripts", { cwd: extension, stdio });
  }
}

/** @returns {string} the path of the package */
function makePackage() {
  const { values } = parseArgs({ options: { target: { type: "string" }, out: { type: "string" } } });
  const target = values.target ?? hostTarget();
  const { version } = JSON.parse(fs.readFileSync(path.join(extension, "package.json"), "utf8"));
  const out = values.out
    ? path.resolve(process.env.INIT_CWD ?? ".", values.out)
    : path.join(root, "target/vsix", `fa-${version}-${target}.vsix`);
  const binary = server(target);
  const node = (/** @type {string[]} */ ...command) =>
    execFileSync(process.execPath, command, { cwd: extension, stdio });

  installDependencies();
  node("scripts/build.mjs");
  const bundled = path.join(extension, "dist", target.startsWith("win32") ? "fa.exe" : "fa");
  fs.copyFileSync(binary, bundled);
  fs.chmodSync(bundled, 0o755);
  const licences = [path.join(root, ".github/licences.py"), path.join(extension, "dist/THIRD-PARTY-SERVER.txt")];
  execFileSync(process.platform === "win32" ? "python" : "python3", licences, { stdio });
  fs.copyFileSync(path.join(root, "LICENSE"), path.join(extension, "LICENSE"));
  fs.copyFileSync(path.join(root, "server/cli/NOTICE"), path.join(extension, "NOTICE"));
  fs.mkdirSync(path.dirname(out), { recursive: true });
  const flags = ["--no-dependencies", "--allow-missing-repository", "--target", target, "--out", out];
  node("node_modules/@vscode/vsce/vsce", "package", ...flags);
  return out;
}

try {
  console.log(makePackage());
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
