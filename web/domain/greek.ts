const NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
const LETTERS = "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

/** Each letter by its name, for those that do not look like Latin ones. */
export const GREEK_LETTERS = new Map(
  NAMES.split(" ").map((name, index) => [name, LETTERS[index] as string]),
);
