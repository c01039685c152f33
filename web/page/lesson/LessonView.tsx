// A lesson of four steps, for someone who knows no relativity.
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { STEPS } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { Prose } from "../controls/Prose.tsx";
import { useArrival } from "../useArrival.ts";
import { FlickerStep } from "./FlickerStep.tsx";
import { OrbitStep } from "./OrbitStep.tsx";
import { PeaksStep } from "./PeaksStep.tsx";
import { SCRIPT, type Step } from "./script.ts";
import { WeighStep } from "./WeighStep.tsx";

const STAGES = { orbit: OrbitStep, flicker: FlickerStep, peaks: PeaksStep, weigh: WeighStep };

function Question({
  step,
  chosen,
  onChoose,
}: {
  step: Step;
  chosen: number | undefined;
  onChoose(choice: number): void;
}): JSX.Element {
  const { text, choices, correct } = SCRIPT[step].question;
  const id = useId();
  return (
    <fieldset class="stack question" aria-labelledby={id}>
      <h3 id={id}>{text}</h3>
      {choices.map(([answer], choice) => (
        <button
          key={answer}
          type="button"
          class={choice === chosen ? (choice === correct ? "right" : "wrong") : undefined}
          aria-pressed={choice === chosen}
          onClick={() => onChoose(choice)}
        >
          {answer}
        </button>
      ))}
      <p aria-live="polite">
        {chosen !== undefined && (
          <>
            <b>{chosen === correct ? "Yes." : "Not quite."}</b> {choices[chosen]?.[1]}
          </>
        )}
      </p>
    </fieldset>
  );
}

function Idea({ step }: { step: Step }): JSX.Element {
  const heading = useArrival(true);
  return (
    <div class="lesson-idea">
      <h2 ref={heading} tabIndex={-1}>
        {SCRIPT[step].title}
      </h2>
      <p>
        <Prose text={SCRIPT[step].idea} />
      </p>
    </div>
  );
}

export function LessonView(): JSX.Element {
  const { work, handOver, host } = useSession();
  const step = work.step as Step;
  const [answers, setAnswers] = useState<Partial<Record<Step, number>>>({});
  const isRight = (one: Step, choice = answers[one]): boolean =>
    choice === SCRIPT[one].question.correct;
  function choose(choice: number): void {
    setAnswers({ ...answers, [step]: choice });
    host.onAnswer({ step, choice, correct: isRight(step, choice) });
  }
  const [Stage, next] = [STAGES[step], STEPS[STEPS.indexOf(step) + 1]];
  const isAlone = work.alone === "true";
  return (
    <div class="lesson">
      {!isAlone && (
        <ol class="lesson-steps" aria-label="Steps of the lesson">
          {STEPS.map((one, index) => (
            <li key={one}>
              <button
                type="button"
                aria-current={one === step ? "step" : undefined}
                onClick={() => handOver({ step: one })}
              >
                <span>{isRight(one) ? "✓" : index + 1}</span> {SCRIPT[one].tab}
              </button>
            </li>
          ))}
        </ol>
      )}
      <Idea key={step} step={step} />
      <Stage />
      <div class="stack">
        <Question step={step} chosen={answers[step]} onChoose={choose} />
        {!isAlone && (
          <button
            type="button"
            class={isRight(step) ? "primary onward" : "onward"}
            onClick={() => handOver(next ? { step: next } : { view: "explore" })}
          >
            {next ? `Next: ${SCRIPT[next].tab}` : "Explore on your own"}
          </button>
        )}
      </div>
    </div>
  );
}
