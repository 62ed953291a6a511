// Finds the server's binary. Nothing here needs VS Code.

import { execFile } from "node:child_process";
import * as fs from "node:fs/promises";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

const PROGRAM = process.platform === "win32" ? "fa.exe" : "fa";
const VERSION_TIMEOUT_MS = 30_000;

export interface Binary {
  path: string;
  version: string;
}

export interface Search {
  /** The value of `fa.server.path`. */
  setting: string;
  /** The folder of the binary that comes with the extension. */
  bundle: string;
  /** The value of `PATH`. */
  searchPath: string;
  /** What a relative setting starts from: the workspace's folder, if that is trusted. */
  trustedFolder: string | undefined;
}

/** The setting if there is one; or else the first that runs of the bundled binary and those on `PATH`. */
export async function locate(search: Search): Promise<Binary> {
  const setting = search.setting.trim();
  const candidates = setting ? named(setting, search) : [await bundled(search), ...onPath(PROGRAM, search)];
  for (const candidate of candidates) {
    const version = await versionOf(candidate);
    if (version) return { path: candidate, version };
  }
  throw new Error(
    setting
      ? `The setting fa.server.path is "${setting}", which is not an fa program that runs. Correct it, or clear it to use the server that comes with the extension.`
      : "There is no fa server: this package has none that runs here, and none is on PATH. Install the package for this platform, or install fa and set fa.server.path to it.",
  );
}

function named(setting: string, search: Search): string[] {
  const file = setting.replace(/^~(?=[/\\])/, () => os.homedir());
  if (path.isAbsolute(file)) return [file];
  if (file === path.basename(file)) return onPath(file, search);
  return search.trustedFolder ? [path.resolve(search.trustedFolder, file)] : [];
}

/** A relative entry of `PATH` is skipped, since it could lead into a workspace that is not trusted. */
function onPath(program: string, search: Search): string[] {
  const folders = search.searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, program));
}

async function bundled(search: Search): Promise<string> {
  const file = path.join(search.bundle, PROGRAM);
  // A package that was made on Windows has lost the permission to execute.
  await fs
    .access(file, fs.constants.X_OK)
    .catch(() => fs.chmod(file, 0o755))
    .catch(() => undefined);
  return file;
}

async function versionOf(file: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(file, ["--version"], {
      timeout: VERSION_TIMEOUT_MS,
      windowsHide: true,
    });
    return /^fa (\d\S*)/.exec(stdout)?.[1];
  } catch {
    return undefined;
  }
}
