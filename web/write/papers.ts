// The papers that a methods sentence may cite, as BibTeX fields.

export const PAPERS = {
  StellaVietri1998: {
    author: "Stella, L. and Vietri, M.",
    title: "{Lense-Thirring Precession and Quasi-periodic Oscillations in Low-Mass X-Ray Binaries}",
    journal: "ApJ",
    year: 1998,
    volume: 492,
    pages: "L59",
  },
  IngramMotta2014: {
    author: "Ingram, A. and Motta, S.",
    title: "{Solutions to the relativistic precession model}",
    journal: "MNRAS",
    year: 2014,
    volume: 444,
    pages: 2065,
    eprint: "1408.0884",
  },
  Bardeen1972: {
    author: "Bardeen, J. M. and Press, W. H. and Teukolsky, S. A.",
    title:
      "{Rotating Black Holes: Locally Nonrotating Frames, Energy Extraction, and Scalar Synchrotron Radiation}",
    journal: "ApJ",
    year: 1972,
    volume: 178,
    pages: 347,
  },
  StuchlikKolos2016: {
    author: "Stuchl{\\'i}k, Z. and Kolo{\\v s}, M.",
    title:
      "{Models of quasi-periodic oscillations related to mass and spin of the GRO J1655-40 black hole}",
    journal: "A\\&A",
    year: 2016,
    volume: 586,
    pages: "A130",
    eprint: "1603.07366",
  },
  Franchini2017: {
    author: "Franchini, A. and Motta, S. E. and Lodato, G.",
    title:
      "{Constraining black hole spins with low-frequency quasi-periodic oscillations in soft states}",
    journal: "MNRAS",
    year: 2017,
    volume: 467,
    pages: 145,
    eprint: "1701.01760",
  },
  Ingram2009: {
    author: "Ingram, A. and Done, C. and Fragile, P. C.",
    title: "{Low-frequency quasi-periodic oscillations spectra and Lense-Thirring precession}",
    journal: "MNRAS",
    year: 2009,
    volume: 397,
    pages: "L101",
    eprint: "0901.1238",
  },
  Newman1965: {
    author: "Newman, E. T. and others",
    title: "{Metric of a Rotating, Charged Mass}",
    journal: "J. Math. Phys.",
    year: 1965,
    volume: 6,
    pages: 918,
  },
  Johannsen2013: {
    author: "Johannsen, T.",
    title: "{Regular black hole metric with three constants of motion}",
    journal: "Phys. Rev. D",
    year: 2013,
    volume: 88,
    pages: "044002",
  },
  HartleThorne1968: {
    author: "Hartle, J. B. and Thorne, K. S.",
    title:
      "{Slowly Rotating Relativistic Stars. II. Models for Neutron Stars and Supermassive Stars}",
    journal: "ApJ",
    year: 1968,
    volume: 153,
    pages: 807,
  },
  YagiYunes2017: {
    author: "Yagi, K. and Yunes, N.",
    title: "{Approximate universal relations for neutron stars and quark stars}",
    journal: "Phys. Rep.",
    year: 2017,
    volume: 681,
    pages: 1,
  },
};
