import js from "@eslint/js";

export default [
  js.configs.recommended,
  // tsc finds the names that are not defined, and knows that the page's files share one scope.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" } },
  {
    files: ["src/page/*.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      "no-unused-vars": ["error", { vars: "local" }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Text from a project must stay text.",
        })),
      ],
    },
  },
];
