// The settings of a workspace: their keys, their names on the page, and which depend on which.

import { ENGINES, FLAG_LABELS } from "./generated";
import type { EngineKey } from "./protocol";

/** The page's own keys, and the flags that get a better label than their name. */
const NAMED = {
  view: "View",
  sheet: "Sheet",
  task: "Task",
  from: "Read as",
  dialect: "Notation",
  const: "Constants",
  horizon: "Horizon",
  semantics: "Semantics",
  "loop-method": "Loops",
  cnf: "Clauses by",
  cardinality: "Counts by",
  notation: "Formulas as",
  list: "List",
  table: "Grid",
  models: "Models",
  "solve-by": "Solved by",
  ask: "Question",
  about: "About",
  "with-facts": "With the facts",
  full: "In full",
  output: "Form",
  picture: "Graph",
  positive: "Positive arcs only",
  format: "Format",
  engine: "Engine",
  strategy: "Strategy",
  decide: "Choose first",
  order: "Decide in order",
  phase: "Decide as",
  answers: "Answers",
  lookahead: "Lookahead",
  backward: "Backward",
  prune: "Pruned",
  pure: "Pure literals",
  "no-backprop": "No backward propagation",
  "no-jumping": "No jumping",
  nogoods: "As nogoods",
  "as-text": "As text",
  step: "Step",
  method: "Method",
  part: "Part",
  set: "Set",
  seed: "Seed",
  size: "Size",
  effort: "Effort",
} as const satisfies { [key in EngineKey | "view" | "sheet" | "task" | "part" | "step"]?: string };

/**
 * Links and drafts hold these keys, so none is ever renamed or removed. A key that is not here
 * is a type error wherever it is used. `crates/web/README.md` says what each means.
 * The named keys come first in an address.
 */
export const LABELS = Object.assign({ ...NAMED }, FLAG_LABELS, NAMED) as Record<
  keyof typeof NAMED | keyof typeof FLAG_LABELS,
  string
>;

export type Key = keyof typeof LABELS;
/** An empty value is the same as none. */
export type Settings = { readonly [key in Key]?: string };

export const KEYS = Object.keys(LABELS) as Key[];
export const isKey = (word: string): word is Key => Object.hasOwn(LABELS, word);

/** The switches of the engines, each with the one engine that has it. */
export const SWITCHES: readonly { key: Key; engine: string }[] = [
  { key: "nogoods", engine: "native" },
  ...ENGINES.flatMap(({ name, switches }) => {
    // The strategy is a menu, and the page runs no other solver.
    const keys = [...switches].filter((key) => key !== "strategy" && key !== "solver");
    return keys.map((key) => ({ key, engine: name }));
  }),
];

/** The keys that have a value. */
export const keysOf = (settings: Settings): Key[] => KEYS.filter((key) => settings[key]);

/** Those of the keys that have a value, and no others. */
export function only(settings: Settings, keys: readonly Key[]): Settings {
  return Object.fromEntries(keys.filter((key) => settings[key]).map((key) => [key, settings[key]]));
}

/** The change that resets these keys. */
export function cleared(keys: readonly Key[]): Settings {
  return Object.fromEntries(keys.map((key) => [key, ""]));
}

/** An example of what "Choose first" names for this engine, if it takes choices. */
export function choicesOf({ engine, prune }: Settings): string | undefined {
  // The full tree takes every rule in turn.
  if (engine === "derivation" && !prune) return undefined;
  return (ENGINES.find(({ name }) => name === engine) ?? ENGINES[0]).decide ?? undefined;
}

/** The settings that lose their meaning when a key changes. */
const DEPENDENTS: { readonly [key in Key]?: readonly Key[] } = {
  semantics: ["loop-method", "list", "table", "solve-by"],
  "loop-method": ["list", "table", "solve-by"],
  list: ["table", "solve-by"],
  ask: ["about", "with-facts"],
  picture: ["positive"],
  engine: ["strategy", "order", "phase", "answers", ...SWITCHES.map(({ key }) => key)],
};

/** These leave a trace as it is, and so keep its step. */
const BESIDE_THE_TRACE: readonly Key[] = ["view", "sheet", "task", "step", "as-text"];
const OF_OTHER_VIEWS: readonly Key[] = [
  ...(["semantics", "loop-method", "cnf", "cardinality", "list", "table", "models"] as const),
  ...([
    "notation",
    "solve-by",
    "ask",
    "about",
    "with-facts",
    "full",
    "output",
    "picture",
    "positive",
    "format",
  ] as const),
];

/** The keys to which a change gives another value. */
export function changedKeys(settings: Settings, change: Settings): Key[] {
  return KEYS.filter((key) => change[key] !== undefined && change[key] !== (settings[key] ?? ""));
}

/** The settings after a change, without those that it takes the meaning from. */
export function changed(settings: Settings, change: Settings): Settings {
  const keys = changedKeys(settings, change);
  const lost = keys.flatMap((key) => DEPENDENTS[key] ?? []);
  if (keys.some((key) => !BESIDE_THE_TRACE.includes(key) && !OF_OTHER_VIEWS.includes(key))) {
    lost.push("step");
  }
  const choices = choicesOf(settings);
  if (choices && choices !== choicesOf({ ...settings, ...cleared(lost), ...change })) {
    lost.push("decide");
  }
  return only({ ...settings, ...cleared(lost), ...change }, KEYS);
}
