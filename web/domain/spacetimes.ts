// The built-in spacetimes besides Kerr's, in the language of docs/metrics.md. Each has one
// parameter, which inputs and results call the deformation.

export interface Spacetime {
  label: string;
  title: string;
  symbol: string;
  text: string;
  /** As BibTeX. */
  paper: string;
  isStar?: true;
}

/** The bounds of Johannsen 2013 keep the outside of the horizon H regular. */
const johannsen = (symbol: string, range: string, a1: string, a2: string): Spacetime => ({
  label: `Johannsen ${symbol}`,
  title: `Johannsen's metric, which departs from Kerr's by ${symbol}`,
  symbol,
  text: `H = 1 + sqrt(1 - a^2)
    ${range}
    s = sin(theta)^2
    Sigma = r^2 + a^2*cos(theta)^2
    Delta = r^2 - 2*r + a^2
    b = (r^2 + a^2) * ${a1}
    c = a * ${a2}
    k = Sigma / (b - a*c*s)^2
    g_tt = k * (c^2*s - Delta)
    g_tphi = k * s * (a*Delta - b*c)
    g_phiphi = k * s * (b^2 - a^2*Delta*s)
    g_rr = Sigma / Delta
    g_thetatheta = Sigma`,
  paper: `@article{Johannsen2013,
  author = {Johannsen, T.},
  title = {{Regular black hole metric with three constants of motion}},
  journal = {Phys. Rev. D},
  year = {2013},
  volume = {88},
  pages = {044002}
}`,
});

const ROWS = {
  "johannsen-13": johannsen("α₁₃", "-H^4/2 < α₁₃ < 1000", "(1 + α₁₃/r^3)", "1"),
  "johannsen-22": johannsen("α₂₂", "-H^2 < α₂₂ < H^4/a^2", "1", "(1 + α₂₂/r^2)"),
  "kerr-newman": {
    label: "Kerr–Newman",
    title: "the Kerr–Newman metric, which departs from Kerr's by q = Q²/M²",
    symbol: "q",
    text: `-30 < a < 30
      # A horizon needs a² + q ≤ 1. The search stops just short of that, as it does in Kerr.
      -1000 < q < 0.9999999^2 - a^2
      f = 1 - 2/r + q/r^2`,
    paper: `@article{Newman1965,
  author = {Newman, E. T. and others},
  title = {{Metric of a Rotating, Charged Mass}},
  journal = {J. Math. Phys.},
  year = {1965},
  volume = {6},
  pages = {918}
}`,
  },
  "hartle-thorne": {
    label: "Hartle–Thorne",
    title: "the Hartle–Thorne metric of a slowly turning neutron star",
    symbol: "q",
    isStar: true,
    text: `# The metric is only of second order in the spin.
      -0.5 < a < 0.5
      # The quadrupole runs from a black hole's to that of the stiffest stars.
      a^2 < q < 10*a^2
      # Legendre's Q₁ and Q₂ come from a continued fraction, since their logarithms cancel far out.
      x = r - 1
      k3 = 7*x - 16/(9*x - 25/(11*x - 36/(13*x - 49/(15*x - 64/(17*x - 81/(19*x - 100/(21*x)))))))
      k2 = 5*x - 9/k3
      Q1 = 1 / (x*(3*x - 4/k2) - 1)
      Q2 = 2*Q1/k2
      # These are 2Q₂¹/√(x² − 1) and Q₂².
      Q21 = 4*(Q1 - x*Q2) / (x^2 - 1)
      Q22 = 6*Q2 + x*Q21
      f = 1 - 2/r
      s = sin(theta)^2
      p = 3*cos(theta)^2 - 1
      drag = a^2/r^4
      excess = 5/8 * (q - a^2)
      g_tt = drag*(4*s - 2) - f*(1 + p*(drag*(r + 1) + excess*Q22))
      g_tphi = -2*a*s/r
      g_rr = (1 - p*(drag*(r - 5) + excess*Q22) - 2*drag/f) / f
      g_thetatheta = r^2 * (1 + p*(excess*(Q21 - Q22) - drag*(r + 2)))
      g_phiphi = s * g_thetatheta`,
    paper: `@article{HartleThorne1968,
  author = {Hartle, J. B. and Thorne, K. S.},
  title = {{Slowly Rotating Relativistic Stars. II. Models for Neutron Stars and Supermassive Stars}},
  journal = {ApJ},
  year = {1968},
  volume = {153},
  pages = {807}
}`,
  },
} satisfies Record<string, Spacetime>;

export const METRICS: Record<keyof typeof ROWS, Spacetime> = ROWS;
