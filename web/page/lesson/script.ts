// The lesson's words.

import type { STEPS } from "../../work/work.ts";

export type Step = (typeof STEPS)[number];

export interface Question {
  text: string;
  /** Each has what is said in reply. */
  choices: [answer: string, reply: string][];
  correct: number;
}

export const SCRIPT: Record<
  Step,
  { tab: string; title: string; idea: string; question: Question }
> = {
  orbit: {
    tab: "Orbit",
    title: "An orbit has three rhythms",
    idea: "Hot gas laps a black hole. Its closest point slowly swings round, and its whole path wobbles like a coin on a table. The hole's mass and spin set all three rates.",
    question: {
      text: "Double the mass, from 5 to 10 Suns. What happens to the rhythms?",
      choices: [
        [
          "All three get twice as fast",
          "A heavier hole pulls harder, but the whole orbit is bigger too. Watch the three numbers as you move the mass.",
        ],
        [
          "All three get half as fast",
          "The orbit is twice as big, so everything takes twice as long. The rhythms can therefore tell us the mass. Now set the spin to none, and see which one stops.",
        ],
        [
          "Only the wobble changes",
          "The spin is what changes the wobble most. Move the mass, and watch all three numbers.",
        ],
      ],
      correct: 1,
    },
  },
  flicker: {
    tab: "Flicker",
    title: "A telescope sees only a flicker",
    idea: "The orbit is far too small to see. But its gas shines in X-rays, and each rhythm makes them flicker. Here is that light curve, which you can also hear. Hz means times a second.",
    question: {
      text: "Try the black hole that is twice as heavy. How does its flicker change?",
      choices: [
        [
          "It is faster, and sounds higher",
          "Compare the wiggles of the first two black holes, or the numbers under them.",
        ],
        [
          "It is the same, but louder",
          "Loudness says how strong a flicker is. Look at how fast it is.",
        ],
        [
          "It is slower, and sounds lower",
          "Twice the mass gives half the frequency, which is the same note one octave lower. A big bell is deeper than a small one in much the same way.",
        ],
      ],
      correct: 2,
    },
  },
  peaks: {
    tab: "Peaks",
    title: "Patience finds the rhythms",
    idea: "Real rhythms are faint, and X-rays arrive at random, like raindrops. A power spectrum sorts the flicker by frequency, so each rhythm makes a peak. Astronomers call such a peak a QPO.",
    question: {
      text: "Keep watching until all three peaks stand out. Why did that take time?",
      choices: [
        [
          "Noise averages out, and the rhythms do not",
          "Noise is different in every second, but each rhythm keeps to its frequency. Four times as long makes a peak stand out twice as clearly.",
        ],
        [
          "The rhythms grow stronger",
          "The black hole stays the same throughout. What changes is how much light we have gathered.",
        ],
        [
          "The light needs time to reach us",
          "Its journey took thousands of years, but it was already arriving in the first second.",
        ],
      ],
      correct: 0,
    },
  },
  weigh: {
    tab: "Weigh",
    title: "Weigh a real black hole",
    idea: "Find the mass and spin whose rhythms match the measured ones. Every measurement has an error, which is how far off it might be. So then ask how sure we can be.",
    question: {
      text: "After you match the peaks, make the errors larger. What happens to the pile of masses?",
      choices: [
        [
          "It moves to a higher mass",
          "Each error can push either way. Watch where the middle of the pile is.",
        ],
        [
          "It gets wider",
          "Rougher rhythms allow more masses. The width of the pile is the error bar, which is the number after the ± sign.",
        ],
        [
          "It stays the same",
          "Each try nudges the rhythms further now. Compare the pile at the two ends of the slider.",
        ],
      ],
      correct: 1,
    },
  },
};
