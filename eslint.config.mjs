import js from "@eslint/js";
import globals from "globals";

// What one script of assets/ declares for those after it.
const shared = [
  "ui", "Labels", "Camera", "Figures", "Charts", "Forces", "DiagramDrawing",
  "ReviewLog", "ReviewStore", "review", "ReviewSheet", "ReviewPanel", "SearchIndex", "OldLinks",
];

export default [
  { ignores: ["assets/third-party/", "site/", "dist/"] },
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: { ...globals.browser, ...Object.fromEntries(shared.map((name) => [name, "readonly"])) },
    },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-redeclare": ["error", { builtinGlobals: false }],
      "no-var": "error",
      "prefer-const": "error",
      strict: ["error", "global"],
      // What users type must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Build elements with ui.make." })),
      ],
    },
  },
];
