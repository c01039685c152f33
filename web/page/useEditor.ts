// Every change to the work passes through here. A new file is first shown on trial, laid over the
// work, and replaces nothing until its view has read it.

import { useReducer, useRef } from "preact/hooks";
import { changed, differences, picked } from "../work/change.ts";
import type { Loaded, Work } from "../work/work.ts";
import { LONG, runTask } from "./background/worker.ts";
import type { Editor, Move } from "./context.ts";
import { withNewFiles } from "./spectrum/batches.ts";

interface Trial {
  name: string;
  /** What the file would change, with its view. Edits to these parameters go here. */
  draft: Partial<Work>;
  /** It waits while the user is in another view. */
  isShown: boolean;
}

/** It is mutable, since a file arrives later and must not undo what was typed meanwhile. */
interface State extends Loaded {
  trial?: Trial | undefined;
  opening?: File[] | undefined;
}

const shownWork = ({ work, trial }: State): Work =>
  trial?.isShown ? { ...work, ...trial.draft } : work;

export function useEditor(loaded: Loaded, onChange: (next: Loaded, move: Move) => void): Editor {
  const state = useRef<State>({ ...loaded }).current;
  const arriving = useRef(false);
  const [, redraw] = useReducer((count: number, _: undefined) => count + 1, 0);
  const tell = useRef(onChange);
  tell.current = onChange;
  // Back, or a host page, has replaced the work.
  if (state.work !== loaded.work) Object.assign(state, { trial: undefined, opening: undefined });
  Object.assign(state, loaded);

  function store(work: Work, move: Move, problems: string[]): void {
    if (Object.keys(differences(state.work, work)).length > 0) state.work = work;
    tell.current({ work: state.work, problems }, move);
  }

  function apply(change: Partial<Work>, move: Move): void {
    const { trial, work } = state;
    if (trial && change.view) {
      trial.isShown = change.view === trial.draft.view;
      // What is handed over takes the place of the file.
      if (Object.keys(change).some((name) => name !== "view" && name in trial.draft))
        state.trial = undefined;
    }
    if (!trial?.isShown || change.view) {
      store(changed(work, change), move, []);
      return;
    }
    const [next, drafted] = [changed(shownWork(state), change), Object.keys(trial.draft)];
    trial.draft = picked(next, drafted);
    store({ ...next, ...picked(work, drafted) }, move, []);
  }

  async function open(files: File[]): Promise<void> {
    const [first] = files;
    if (!first) return;
    state.opening = files;
    redraw(undefined);
    const { change, problems, needs } = await runTask("openFiles", [files, shownWork(state).view], {
      isLong: files.length === 1 && first.size > LONG.characters,
    });
    if (state.opening !== files) return;
    state.opening = undefined;
    const draft = needs === "spectra" ? withNewFiles(state.work, files) : change;
    const name = first.name + (files.length > 1 ? ` and ${files.length - 1} more` : "");
    if (draft.view) state.trial = needs && { name, draft, isShown: true };
    store(needs ? state.work : changed(state.work, change), "step", problems);
  }

  return {
    work: shownWork(state),
    edit: (change) => apply(change, "edit"),
    step: (change) => apply(change, "step"),
    handOver(change) {
      arriving.current = true;
      apply(change, "step");
    },
    arriving,
    open,
    isOpening: !!state.opening,
    onTrial: state.trial?.isShown ? state.trial.name : undefined,
    // Views call these two while they are being drawn, and so they wait until that is over.
    accept: (change) =>
      queueMicrotask(() => {
        const { trial, work, problems } = state;
        const draft = trial?.isShown ? trial.draft : undefined;
        if (draft) state.trial = undefined;
        store(changed(work, { ...draft, ...change }), draft ? "step" : "amend", problems);
      }),
    refuse(problems) {
      state.trial = undefined;
      queueMicrotask(() => store(state.work, "amend", problems));
    },
  };
}
