// The field's terms, each with what it means to a newcomer.

export const GLOSSARY: Record<string, string> = {
  ISCO: "The innermost stable circular orbit. Gas that comes any closer spirals in.",
  "type-C":
    "The most common slow QPO of black holes, from about 0.1 to 30 Hz in binaries. The model reads it as the wobble of a tilted orbit.",
  QPO: "A quasi-periodic oscillation: a flicker in the X-rays that nearly repeats, and so makes a narrow peak in the power spectrum.",
  "power spectrum":
    "A chart of how strongly a signal flickers at each frequency. A rhythm makes a peak in it.",
  "light curve": "A chart of how bright a source is from moment to moment.",
  periastron:
    "The point of an orbit that is closest to the centre. Near a black hole, it swings round.",
  horizon: "The edge of a black hole. Nothing that crosses it can come back, not even light.",
  "solar masses": "The Sun's mass is the unit in which astronomers weigh things. Its symbol is M☉.",
  "X-rays":
    "Light of far higher energy than the eye can see. Gas at millions of degrees shines in it.",
  "companion star": "An ordinary star that orbits the black hole, and feeds it with gas.",
  prograde:
    "Orbiting in the same direction as the black hole or star spins. The spin is then positive.",
  "counter-rotating":
    "Orbiting against the spin of the black hole or star, which is also called retrograde. The spin is then negative.",
  "relativistic precession":
    "The model in which three QPOs are the orbital frequency of the gas, and the rates at which its orbit swings round and wobbles.",
  "epicyclic resonance":
    "A family of models in which the high-frequency QPOs come from the gas swinging in and out, and up and down, about a circular orbit.",
  "profile likelihood":
    "The best fit at each value of one quantity, with all the others free. It gives sound errors next to a physical boundary.",
  "Bayes factor":
    "How much more likely the data are under one model than under another, averaged over the ranges of their parameters. Wider ranges count against a model.",
  posterior:
    "How probable each value of the parameters is, given the data and the ranges that were allowed beforehand.",
  scatter: "How far the measurements stray from the model, beyond what their errors explain.",
  "χ²": "The sum of the squared misses of a fit, each in units of its error. For a good fit it is near the degrees of freedom.",
  "in tension":
    "Differing by 2σ to 3σ, which is unlikely by chance but not enough to rule anything out.",
  pull: "How far a measurement lies from the model, in units of its error.",
  nodal: "The rate at which a tilted orbit wobbles, as the central spin drags it round.",
  deformation: "One number that says how far the spacetime departs from Kerr's, which has zero.",
  quadrupole: "How much a spinning star is flattened, in units in which a black hole has q = j².",
  "bending-wave":
    "The radius inside which a flow's tilt swings with radius, so that it cannot wobble as one body.",
};
