// The table of docs/coverage.md: for each method and edge, the worst of its regimes and quantities.
import { REGIMES, simulateAll } from "../support/coverage.js";

const TRIALS = Number(process.env.TRIALS ?? 1000);

/** Fewer limits than this say nothing of how often they hold. */
const FEWEST_LIMITS = 100;

function worst(all, level, fewest = 1) {
  const shares = all
    .flatMap((counts) => Object.values(counts[level]))
    .filter(([, stated]) => stated >= fewest)
    .map(([held, stated]) => (100 * held) / stated);
  return shares.length > 0 ? Math.min(...shares).toFixed(0) : "–";
}

/** `only` picks the rows whose names hold it. */
export async function coverage(only) {
  const groups = new Map();
  const keyOf = ({ group, method }) => group ?? `\`${method}\``;
  const regimes = REGIMES.filter((regime) => keyOf(regime).includes(only ?? ""));
  const counted = await simulateAll(regimes, TRIALS);
  for (const [index, regime] of regimes.entries()) {
    const key = keyOf(regime);
    const places = groups.get(key) ?? groups.set(key, {}).get(key);
    places[regime.place] = [...(places[regime.place] ?? []), counted[index]];
  }
  const names = [...new Set(REGIMES.map(({ place }) => place))];
  console.log(
    `\n| Method | ${names.join(" | ")} | Limits alone | Wrong direction |\n|${"---|".repeat(names.length + 3)}`,
  );
  for (const [method, places] of groups) {
    const all = Object.values(places).flat();
    const cells = names.map((name) =>
      places[name] ? `${worst(places[name], 68)}, ${worst(places[name], 95)}` : "–",
    );
    const wrong = (100 * Math.max(...all.map((counts) => counts.wrong))) / TRIALS;
    console.log(
      `| ${method} | ${cells.join(" | ")} | ${worst(all, "limits", FEWEST_LIMITS)} | ${wrong.toFixed(1)} |`,
    );
  }
}
