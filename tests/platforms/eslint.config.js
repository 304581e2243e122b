import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    // A page's scripts share one scope, in which the type checker follows the names.
    files: ["ipl2rs/src/**/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
  { files: ["tests/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
