// For all of the project's JavaScript: run ESLint from the project's root, with `--config`.

import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const TREE_SITTER = "alias blank choice field grammar optional prec repeat repeat1 reserved seq token".split(" ");

export default defineConfig(
  { ignores: ["**/dist/", "editors/neovim/preview/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["editors/tree-sitter-fa/**/*.js"],
    // Its regexes are compiled by Rust's engine, which reads code points and needs `[` escaped in a class.
    rules: { "no-misleading-character-class": "off", "no-useless-escape": "off" },
    languageOptions: {
      globals: { ...globals.commonjs, ...Object.fromEntries(TREE_SITTER.map((name) => [name, "readonly"])) },
    },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // The user's text must never be read as markup.
      "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "insertAdjacentHTML" }],
    },
  },
);
