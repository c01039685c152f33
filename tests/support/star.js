// The published fits for stars, written again so that the truth does not come from the code under test.
const polynomial = (terms, x) => terms.reduce((sum, term) => sum * x + term);

export function starOf(mass, spin, deformation) {
  const flattening = Math.log(deformation / spin ** 2);
  const inertia = Math.exp(polynomial([4.434e-4, 0.01926, 0.03028, 0.5471, 1.393], flattening));
  let surface = 20;
  for (let step = 10; step > 1e-9; step /= 2)
    surface +=
      polynomial([-2.717e-4, 3.175e-3, 0.2101, 0.8134, 0], surface) > inertia ? -step : step;
  return { spinFrequency: (32312.503 * Math.abs(spin)) / (mass * inertia), surface };
}
