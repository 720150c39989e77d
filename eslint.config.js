import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["www/{boot,whole-page}.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  {
    files: ["www/sw.js"],
    languageOptions: { sourceType: "script", globals: globals.serviceworker },
  },
  { files: ["www/{crash,pool,thread,worker}.js"], languageOptions: { globals: globals.worker } },
  {
    files: ["npm/*.js", "src/**/*.js"],
    languageOptions: { globals: globals["shared-node-browser"] },
  },
  // These run in Node, and send functions to the browser.
  {
    files: ["scripts/**", "tests/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
