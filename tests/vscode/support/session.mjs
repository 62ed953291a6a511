// Real VS Code with the extension installed: code-server on the loopback interface, shown in headless Chromium.

import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import { PATIENCE_MS, eventually } from "./wait.mjs";

export const ROOT = path.resolve(import.meta.dirname, "../../..");
export const RESULTS = path.join(ROOT, "target/vscode-test");

const QUIET_SETTINGS = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "editor.stickyScroll.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.banner": "never",
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.colorTheme": "Dark Modern",
  "workbench.editor.restoreViewState": false,
  "workbench.enableExperiments": false,
  "workbench.hover.delay": 600_000,
  "workbench.reduceMotion": "on",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

export function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

export class Session {
  home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "fa-vscode-")));
  workspace = path.join(this.home, "automata");
  /** A folder at the front of the editor's `PATH`. */
  programs = path.join(this.home, "programs");
  /** What the browser's console and code-server have said. */
  log = "";

  /** The workspace has the README's sample and the files of ../workspace. It is not trusted unless `trusted` says so. */
  async start({ settings = {}, trusted = false, viewport = { width: 1280, height: 800 } } = {}) {
    for (const folder of [this.programs, RESULTS]) {
      fs.mkdirSync(folder, { recursive: true });
    }
    fs.cpSync(path.join(import.meta.dirname, "../workspace"), this.workspace, { recursive: true });
    fs.copyFileSync(path.join(ROOT, "docs/demo.fa"), this.file("demo.fa"));
    this.#writeSettings("User", { ...QUIET_SETTINGS, ...settings });
    this.configure({});

    const address = await this.#serve(trusted);
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport, locale: "en-US" });
    this.page.setDefaultTimeout(PATIENCE_MS);
    this.page.on("console", (message) => (this.log += `[${message.type()}] ${message.text()}\n`));
    this.page.on("pageerror", (error) => (this.log += `[uncaught] ${error.stack}\n`));
    await this.page.goto(`${address}?${new URLSearchParams({ folder: this.workspace })}`);
    await this.page.getByRole("treeitem", { name: "demo.fa" }).waitFor();
  }

  async #serve(trusted) {
    const inHome = (name) => path.join(this.home, name);
    const folders = ["--user-data-dir", inHome("data"), "--extensions-dir", inHome("extensions")];
    const env = {
      PATH: "/usr/bin:/bin",
      SHELL: "/bin/sh",
      HOME: this.home,
      // No marketplace.
      EXTENSIONS_GALLERY: "{}",
    };
    // VS Code takes its environment from a login shell.
    fs.writeFileSync(inHome(".profile"), `PATH='${this.programs}:${env.PATH}'\n`);
    execFileSync(process.env.CODE_SERVER, [...folders, "--install-extension", process.env.FA_VSIX], { env });

    const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", ...offline, ...folders];
    if (trusted) flags.push("--disable-workspace-trust");
    // In a process group of its own, so that its children end with it.
    this.server = spawn(process.env.CODE_SERVER, flags, { env, detached: true });
    process.once("exit", () => this.#endServer());
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on("data", (text) => (this.log += text));
    return eventually(() => {
      const address = /http:\/\/127\.0\.0\.1:[1-9]\d*\//.exec(this.log);
      if (!address) throw new Error(`code-server has not started:\n${this.log}`);
      return address[0];
    });
  }

  file(name) {
    return path.join(this.workspace, name);
  }

  /** A file of the installed extension. */
  installed(name) {
    const extensions = path.join(this.home, "extensions");
    const folder = fs.readdirSync(extensions).find((entry) => entry.startsWith("fa.fa-"));
    return path.join(extensions, folder, name);
  }

  /** Replaces the machine's settings, which code-server watches, unlike the user's. */
  configure(settings) {
    this.#writeSettings("Machine", settings);
  }

  #writeSettings(scope, settings) {
    const folder = path.join(this.home, "data", scope);
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, "settings.json"), JSON.stringify(settings));
  }

  async screenshot(name) {
    await this.page?.screenshot({ path: path.join(RESULTS, `${name.replace(/\W+/g, "-")}.png`) });
  }

  async stop() {
    await this.browser?.close();
    this.#endServer();
    fs.writeFileSync(path.join(RESULTS, "session.log"), this.log);
    const logs = path.join(this.home, "data/logs");
    fs.rmSync(path.join(RESULTS, "logs"), { recursive: true, force: true });
    if (fs.existsSync(logs)) fs.cpSync(logs, path.join(RESULTS, "logs"), { recursive: true });
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  #endServer() {
    if (this.server?.exitCode === null) process.kill(-this.server.pid, "SIGKILL");
    this.server = undefined;
  }
}
