// The type checker finds undefined names. These rules cover what it does not, and keep the text of
// a trace from ever being read as markup or code.
const errors = [
  "eqeqeq",
  "no-cond-assign",
  "no-console",
  "no-constant-condition",
  "no-eval",
  "no-implied-eval",
  "no-new-func",
  "no-self-compare",
  "no-shadow",
  "no-unreachable",
  "no-unused-expressions",
  "no-unused-vars",
  "no-var",
  "prefer-const",
];
const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "write"];

export default [
  {
    rules: {
      ...Object.fromEntries(errors.map((rule) => [rule, "error"])),
      "no-restricted-properties": ["error", ...markup.map((property) => ({ property }))],
    },
  },
];
