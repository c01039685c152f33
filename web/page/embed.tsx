// The <precess-calculator> element. It touches nothing outside its shadow root.
import styles from "built:styles";
import { render } from "preact";
import { hyphenated } from "../domain/phrases.ts";
import { INPUTS } from "../domain/quantities.ts";
import { releaseWorkers } from "../engine/workers/pool.ts";
import { changed, picked } from "../work/change.ts";
import {
  inSpacetime,
  inView,
  type Loaded,
  loadWork,
  PARAMETERS,
  type Parameter,
} from "../work/work.ts";
import { App } from "./App.tsx";
import { isBackground, serveTask } from "./background/worker.ts";
import type { Host } from "./context.ts";

// HTML lowercases names, so typeC arrives as typec; type-c is the documented form.
const ATTRIBUTES = new Map(
  [...PARAMETERS, "preset"].flatMap((name): [string, string][] => [
    [hyphenated(name), name],
    [name.toLowerCase(), name],
  ]),
);

/** The keys that each kind of control uses. */
const OWN_KEYS: [controls: string, keys: RegExp][] = [
  ["input, textarea, select", /./],
  ["button, summary, a", /^( |Enter)$/],
  [".menu button", /^(Arrow(Up|Down)|Home|End|Escape)$/],
  ["[tabindex]", /^( |Arrow\w+|Page\w+|Home|End)$/],
];

/** A host's shortcuts cannot see that a field in a shadow root has the focus, and would take its keys. */
function keepOwnKey(event: Event): void {
  const { target, key } = event as KeyboardEvent & { target: Element };
  if (OWN_KEYS.some(([controls, keys]) => target.matches(controls) && keys.test(key)))
    event.stopPropagation();
}

let connected = 0;

function defineElement(): void {
  const script = document.currentScript as HTMLScriptElement | null;
  const pageUrl = script?.src.replace(/[^/]*([?#].*)?$/, "index.html") || "index.html";

  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`:host{display:block}:host([hidden]){display:none}${styles}`);

  class PrecessCalculator extends HTMLElement {
    static observedAttributes = [...ATTRIBUTES.keys()];

    /** The latest complete result, as `solve` or `fit` gives it. */
    result: unknown;

    #root = this.attachShadow({ mode: "open" });
    #loaded: Loaded | undefined;
    #shown = false;
    #host: Host = {
      pageUrl,
      onResult: (result) => {
        this.result = result;
        this.#tell("precess-result", result);
      },
      onAnswer: (answer) => this.#tell("precess-answer", answer),
    };

    #tell(type: string, detail: unknown): void {
      this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
    }

    connectedCallback(): void {
      connected++;
      this.#shown = true;
      this.#root.adoptedStyleSheets = [sheet];
      for (const type of ["keydown", "keypress", "keyup"])
        this.#root.addEventListener(type, keepOwnKey);
      this.#show(this.#loaded ?? this.#fromAttributes());
    }

    disconnectedCallback(): void {
      this.#shown = false;
      this.result = undefined;
      render(null, this.#root);
      if (--connected === 0) releaseWorkers();
    }

    /** Changes what that attribute sets, and keeps the rest of the user's edits. */
    attributeChangedCallback(attribute: string): void {
      if (!this.#loaded) return;
      const name = ATTRIBUTES.get(attribute) as Parameter | "preset";
      const { work: present } = this.#loaded;
      const { work, problems } = this.#fromAttributes(name === "view" ? undefined : present.view);
      const setsFields = name === "preset" || INPUTS.some((field) => field === name);
      const names: Parameter[] = setsFields
        ? [...INPUTS, ...(name === "preset" ? (["peaks", "spacetime"] as const) : [])]
        : name === "view"
          ? [
              name,
              ...PARAMETERS.filter(
                (other) => inView(work, other) !== other && this.hasAttribute(other),
              ).map((shared) => inView(work, shared)),
            ]
          : [name, inView(work, name)];
      const change = {
        ...(names.includes("spacetime") && inSpacetime(present, work.spacetime)),
        ...picked(work, names),
      };
      this.#show({ work: changed(present, change, work), problems });
    }

    #fromAttributes(view?: string): Loaded {
      const given = [...this.attributes].flatMap(({ name, value }): [string, string][] => {
        const parameter = ATTRIBUTES.get(name);
        return parameter ? [[parameter, value]] : [];
      });
      const { work, problems } = loadWork(view ? [...given, ["view", view]] : given);
      return {
        work,
        problems:
          problems.length > 0
            ? ["An attribute of this calculator could not be used.", ...problems]
            : [],
      };
    }

    #show = (loaded: Loaded): void => {
      this.#loaded = loaded;
      if (this.#shown)
        render(
          <div class="fitted">
            <App loaded={loaded} onChange={this.#show} host={this.#host} />
          </div>,
          this.#root,
        );
    };
  }

  if (!customElements.get("precess-calculator"))
    customElements.define("precess-calculator", PrecessCalculator);
}

if (isBackground) serveTask();
else defineElement();
