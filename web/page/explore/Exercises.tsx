// Guided exercises. Every answer is computed by the solver.
import type { JSX } from "preact";
import { significant } from "../../domain/rounding.ts";
import { frequencies } from "../../engine/frequencies.ts";
import { solve } from "../../engine/solve.ts";
import { PRESETS } from "../../work/presets.ts";
import { accountOf, answerSentence } from "../../write/account.ts";
import { useSession } from "../context.ts";
import { Prose } from "../controls/Prose.tsx";
import { useRun } from "../useRun.ts";
import { frequencyText, lengthText, periodText } from "./words.ts";

interface Exercise {
  title: string;
  task: string;
  start: { mass: number; spin: number; radius: number };
  peaks?: string;
  answer(start: Exercise["start"]): Promise<string>;
}

const EXERCISES: Exercise[] = [
  {
    title: "Mass sets the frequencies",
    task: "Double the mass from 10 to 20 solar masses. What happens to each peak, and to their ratios?",
    start: { mass: 10, spin: 0.5, radius: 8 },
    async answer(start) {
      const [light, heavy] = await Promise.all([
        frequencies(start),
        frequencies({ ...start, mass: 20 }),
      ]);
      return `The upper peak falls from ${frequencyText(light.upper)} to ${frequencyText(heavy.upper)}, and the others by the same factor of ${significant(light.lower / heavy.lower, 2)}. So the ratios give spin and radius, and the size of any one frequency then gives the mass.`;
    },
  },
  {
    title: "Spin makes the wobble",
    task: "Start with no spin and raise it to 0.9. Which peak appears, and what happens to the ISCO?",
    start: { mass: 10, spin: 0, radius: 8 },
    async answer(start) {
      const [still, fast] = await Promise.all([
        frequencies(start),
        frequencies({ ...start, spin: 0.9 }),
      ]);
      return `The type-C rises from ${frequencyText(still.typeC)} to ${frequencyText(fast.typeC)}: only a spinning hole drags the orbit's plane round. The ISCO shrinks from ${lengthText(still.isco, still.kmPerRadius)} to ${lengthText(fast.isco, fast.kmPerRadius)}.`;
    },
  },
  {
    title: "A supermassive black hole",
    task: "Slide the mass up to M87*, 6.5 billion solar masses. How long does one lap take now?",
    start: { mass: 10, spin: 0.9, radius: 6 },
    async answer(start) {
      const [small, giant] = await Promise.all([
        frequencies(start),
        frequencies({ ...start, mass: 6.5e9 }),
      ]);
      return `${periodText(giant.upper)}, against ${periodText(small.upper)} at 10 M☉. The orbit looks the same; only its size and its period have changed.`;
    },
  },
  {
    title: "Weigh a real black hole",
    task: "Match the three peaks of GRO J1655-40. Use the radius for the gap between the upper two, the spin for the type-C, and the mass to slide all three.",
    start: { mass: 8, spin: 0.5, radius: 7 },
    peaks: PRESETS[0].id,
    async answer() {
      const result = await solve(PRESETS[0].fields, { samples: 1e5, direction: "prograde" });
      return accountOf(result)
        .answers.map((answer) => `The solver finds ${answerSentence(answer)}.`)
        .join(" ");
    },
  },
];

export function Exercises(): JSX.Element {
  const { step } = useSession();
  const { result: answers } = useRun(
    () => Promise.all(EXERCISES.map(({ answer, start }) => answer(start))),
    [],
  );
  function setUp({ start, peaks = "" }: Exercise, button: HTMLElement): void {
    step({
      orbitMass: String(start.mass),
      orbitSpin: String(start.spin),
      orbitRadius: String(start.radius),
      peaks,
      orbitPrecession: "particle",
    });
    button.closest(".explore")?.querySelector<HTMLElement>("input[type=range]")?.focus();
  }
  return (
    <div class="exercises">
      {EXERCISES.map((exercise, index) => (
        <div key={exercise.title} class="panel stack">
          <h3>
            {index + 1}. {exercise.title}
          </h3>
          <p>
            <Prose text={exercise.task} />
          </p>
          <div class="actions">
            <button
              type="button"
              aria-label={`Set up: ${exercise.title}`}
              onClick={(event) => setUp(exercise, event.currentTarget)}
            >
              Set up
            </button>
          </div>
          <details>
            <summary>Answer</summary>
            <p>
              <Prose text={answers?.[index] ?? ""} />
            </p>
          </details>
        </div>
      ))}
    </div>
  );
}
