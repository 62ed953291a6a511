// The preview's page as real Neovim serves it, in the browser. Most of the page is tested in VS Code.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { Preview } from "./support/preview.mjs";
import { RESULTS, ROOT, launchBrowser } from "./support/session.mjs";
import { PATIENCE_MS, becomes, eventually } from "./support/wait.mjs";

const home = fs.mkdtempSync(path.join(os.tmpdir(), "fa-neovim-"));
const socket = path.join(home, "socket");
const errors = [];
let neovim, browser, page, preview;

const remote = (...order) =>
  execFileSync(process.env.FA_NVIM, ["--clean", "--headless", "--server", socket, ...order], {
    encoding: "utf8",
    stdio: "pipe",
  });
const type = (keys) => remote("--remote-send", keys);
const evaluate = (expression) => remote("--remote-expr", expression);
const text = () => evaluate(`join(getline(1, '$'), '/')`);
const screenshot = (name) =>
  page.screenshot({ path: path.join(RESULTS, `neovim-${name}.png`), animations: "disabled" });

before(async () => {
  fs.mkdirSync(RESULTS, { recursive: true });
  fs.copyFileSync(path.join(import.meta.dirname, "workspace/slip.fa"), path.join(home, "slip.fa"));
  const options = `{ server = [[${process.env.FA_BIN}]], browser = { "sh", "-c", 'echo "$0" > opened' } }`;
  const setUp = `lua vim.opt.runtimepath:prepend([[${ROOT}/editors/neovim]]); vim.g.fa = ${options}`;
  const flags = ["--clean", "--headless", "-n", "--listen", socket, "--cmd", setUp, "-c", "FaPreview", "slip.fa"];
  neovim = spawn(process.env.FA_NVIM, flags, {
    cwd: home,
    env: { HOME: home, PATH: "/usr/bin:/bin" },
    stdio: "ignore",
  });
  browser = await launchBrowser();
  page = await browser.newPage({ viewport: { width: 760, height: 620 } });
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security") && errors.push(message.text()));
  await page.goto(await eventually(() => /http.*\n/.exec(fs.readFileSync(path.join(home, "opened"), "utf8"))[0]));
  preview = new Preview(page);
});

after(async () => {
  await browser?.close();
  neovim?.kill("SIGKILL");
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
});

test("the page follows Neovim's cursor, and has the views and the stepper", async () => {
  await becomes(() => preview.states(), ["even", "odd"]);
  type("6Gf-");
  await becomes(() => preview.edges("at-cursor"), ["a"]);
  await preview.word.fill("ab");
  await becomes(() => preview.lit(), ["odd rejected"]);
  await screenshot("light");
  await page.getByRole("radio", { name: "Minimal" }).check();
  await becomes(() => evaluate(`v:lua.require'fa.preview'.view()`), "minimal");
  type(":FaPreview written<CR>");
  await page.getByRole("radio", { name: "As written", checked: true }).waitFor();
});

test(":FaRun steps the page", async () => {
  type(":FaRun bab<CR>");
  await becomes(() => preview.tape(), [..."bab"]);
  await becomes(() => preview.lit(), ["even"]);
  type("jj");
  await becomes(() => preview.lit(), ["odd"]);
  type("qG:FaRun<CR>");
  await becomes(() => preview.headings(), ["EvenAs", "Key"]);
  await page.emulateMedia({ colorScheme: "dark" });
  await screenshot("dark");
  type("q");
  await becomes(() => preview.headings(), ["EvenAs"]);
});

test("an edit in the page is made in the buffer, and undone", async () => {
  const original = text();
  await preview.drag(page.mouse, "odd", "even");
  await preview.prompt.fill("a");
  await page.keyboard.press("Enter");
  await becomes(text, /odd +a -> even # back/);
  await preview.notice.getByText("no longer leads to odd").waitFor();
  await preview.edge("odd", "even").locator("text").click();
  await becomes(() => evaluate("line('.')"), "8");
  await page.keyboard.press("Control+z");
  await becomes(text, original);
  await preview.edge("odd", "even").waitFor({ state: "detached" });
});

test("a new state is chosen, and the buffer is written from the page", async () => {
  await preview.canvas.focus();
  for (const key of ["n", "a", "Control+s"]) await page.keyboard.press(key);
  await becomes(() => fs.readFileSync(path.join(home, "slip.fa"), "utf8"), /accept even, q0\n/);
  assert.ok(await preview.notice.isHidden());
});

test("the page says when Neovim has closed it, and has thrown nothing", async () => {
  type(":FaPreview off<CR>");
  await preview.problem.getByText("Neovim has closed this preview.").waitFor();
  assert.deepEqual(errors, []);
});
