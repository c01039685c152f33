// Metrics from the literature, as text to edit.

export const METRIC_EXAMPLES = [
  {
    label: "Kerr–Newman",
    text: `# Kerr–Newman (Newman et al. 1965, J. Math. Phys. 6, 918).
# beta is Q²/M², or a tidal charge if it is negative.
-2 < beta < 0.9
f = 1 - 2/r + beta/r^2
`,
  },
  {
    label: "Bardeen",
    text: `# Bardeen's regular black hole, with a magnetic charge g
# (Ayón-Beato & García 2000, Phys. Lett. B 493, 149).
0 < g < 0.7
m = M * r^3 / (r^2 + g^2)^(3/2)
f = 1 - 2*m/r
`,
  },
  {
    label: "Hayward",
    text: `# Hayward's regular black hole, with a length scale l
# (Hayward 2006, Phys. Rev. Lett. 96, 031103).
0 < l < 0.7
f = 1 - 2*r^2 / (r^3 + 2*l^2)
`,
  },
  {
    label: "Kerr–Sen",
    text: `# Kerr–Sen, with b = Q²/2M
# (Sen 1992, Phys. Rev. Lett. 69, 1006).
0 < b < 0.6
Sigma = r*(r + 2*b) + a^2*cos(theta)^2
Delta = r*(r + 2*b) - 2*r + a^2
s = sin(theta)^2
g_tt = -(1 - 2*r/Sigma)
g_tphi = -2*r*a*s/Sigma
g_phiphi = (r*(r + 2*b) + a^2 + 2*r*a^2*s/Sigma) * s
g_rr = Sigma/Delta
g_thetatheta = Sigma
`,
  },
  {
    label: "Simpson–Visser",
    text: `# The rotating Simpson–Visser spacetime
# (Mazza, Franzin & Liberati 2021, JCAP 04, 082).
# It is a wormhole if l is above the radius of Kerr's horizon.
0 < l < 2
R = sqrt(r^2 + l^2)
Sigma = R^2 + a^2*cos(theta)^2
Delta = R^2 - 2*R + a^2
s = sin(theta)^2
g_tt = -(1 - 2*R/Sigma)
g_tphi = -2*R*a*s/Sigma
g_phiphi = ((R^2 + a^2)^2 - Delta*a^2*s) * s/Sigma
g_rr = Sigma/Delta
g_thetatheta = Sigma
`,
  },
] as const;
