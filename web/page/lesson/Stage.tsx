// What every step lays out: a picture, its controls, and a note of what is not real in it.
import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { QPOS } from "../../domain/quantities.ts";
import type { Qpo } from "../../domain/types.ts";
import { useSession } from "../context.ts";
import { Prose } from "../controls/Prose.tsx";
import { RangeInput } from "../controls/Slider.tsx";
import { RHYTHMS } from "./source.ts";

export const pictureHeight = (width: number): number => Math.min(Math.max(0.56 * width, 240), 440);

interface Props {
  picture: ComponentChildren;
  /** These are its controls. */
  children: ComponentChildren;
  /** It stands below the controls, so that a change in its length does not move them. */
  finding?: string;
  note: string;
  /** It tells a screen reader what the picture shows. */
  spoken: string;
  error: Error | undefined;
}

export function Stage({ picture, children, finding, note, spoken, error }: Props): JSX.Element {
  const { announce } = useSession();
  useLayoutEffect(() => announce(spoken), [spoken, announce]);
  return (
    <div class="panel stack lesson-stage">
      {error ? <p class="notice alert">{error.message}</p> : picture}
      <div class="dials">{children}</div>
      {finding && <p class="lesson-reading">{finding}</p>}
      <p class="caption">
        <Prose text={note} />
      </p>
    </div>
  );
}

export function Dial(props: ComponentProps<typeof RangeInput>): JSX.Element {
  return (
    <div class="dial">
      <p aria-hidden="true">
        {props.label} <b>{props.reading}</b>
      </p>
      <RangeInput {...props} />
    </div>
  );
}

/** A tile for each rhythm, with a reading and a remark. */
export function Rhythms({ of }: { of(qpo: Qpo): [string, string] }): JSX.Element {
  return (
    <dl class="rhythms">
      {QPOS.map((qpo) => (
        <div key={qpo} style={{ "--own": `var(--${qpo})` }}>
          <dt>{RHYTHMS[qpo]}</dt>
          <dd>
            <b>{of(qpo)[0]}</b> <span>{of(qpo)[1]}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
