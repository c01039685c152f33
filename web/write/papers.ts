// The papers that a methods sentence may cite, as BibTeX.
import { READINGS } from "../domain/catalogue.built.ts";
import { PAPERS_OF_MODELS } from "../domain/forwardModels.ts";

const PAPERS = new Set([
  ...Object.values(READINGS).map(({ paper }) => paper),
  ...PAPERS_OF_MODELS,
  `@article{IngramMotta2014,
  author = {Ingram, A. and Motta, S.},
  title = {{Solutions to the relativistic precession model}},
  journal = {MNRAS},
  year = {2014},
  volume = {444},
  pages = {2065},
  eprint = {1408.0884}
}`,
  `@article{Bardeen1972,
  author = {Bardeen, J. M. and Press, W. H. and Teukolsky, S. A.},
  title = {{Rotating Black Holes: Locally Nonrotating Frames, Energy Extraction, and Scalar Synchrotron Radiation}},
  journal = {ApJ},
  year = {1972},
  volume = {178},
  pages = {347}
}`,
  `@article{Franchini2017,
  author = {Franchini, A. and Motta, S. E. and Lodato, G.},
  title = {{Constraining black hole spins with low-frequency quasi-periodic oscillations in soft states}},
  journal = {MNRAS},
  year = {2017},
  volume = {467},
  pages = {145},
  eprint = {1701.01760}
}`,
  `@article{YagiYunes2017,
  author = {Yagi, K. and Yunes, N.},
  title = {{Approximate universal relations for neutron stars and quark stars}},
  journal = {Phys. Rep.},
  year = {2017},
  volume = {681},
  pages = {1},
  eprint = {1608.02582}
}`,
  `@article{BreuRezzolla2016,
  author = {Breu, C. and Rezzolla, L.},
  title = {{Maximum mass, moment of inertia and compactness of relativistic stars}},
  journal = {MNRAS},
  year = {2016},
  volume = {459},
  pages = {646}
}`,
]);

const software = (version: string): string => `@misc{Precess,
  author = {{The Precess authors}},
  title = {{Precess: black-hole mass and spin from X-ray timing}},
  year = {2026},
  note = {Software, version ${version}}
}`;

export const keyOf = (paper: string): string => paper.split(/[{,]/)[1] ?? "";

/** Gives the entries that some LaTeX cites. */
export function bibtexFor(latex: string, version: string): string {
  const cited = [...latex.matchAll(/\\citep\{(.*?)\}/g)].flatMap(([, keys = ""]) =>
    keys.split(","),
  );
  const papers = [...PAPERS].filter((paper) => cited.includes(keyOf(paper)));
  return `${[...papers, software(version)].join("\n\n")}\n`;
}
