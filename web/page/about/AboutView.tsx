import equations, { type MathNode } from "built:equations";
import { type ComponentChild, h, type JSX } from "preact";

function typeset(node: MathNode): ComponentChild {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  return h(tag, attributes, ...children.map(typeset));
}

function Equation({ name }: { name: keyof typeof equations }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on narrow screens
    <div class="equation" tabIndex={0}>
      {typeset(equations[name])}
    </div>
  );
}

export function AboutView(): JSX.Element {
  return (
    <div class="panel about">
      <h2>The model</h2>
      <p>
        The X-rays of an accreting black hole often flicker at a few preferred frequencies, called
        quasi-periodic oscillations (QPOs). The relativistic precession model reads three of them as
        three motions of one orbit, at radius <i>r</i> around a hole of mass <i>M</i> and spin{" "}
        <i>a</i>.
      </p>
      <p>
        The <b>upper high-frequency QPO</b> is the orbital frequency:
      </p>
      <Equation name="orbital" />
      <p>
        The <b>lower high-frequency QPO</b> is the rate at which the orbit's closest point, its
        periastron, advances:
      </p>
      <Equation name="periastron" />
      <p>
        The <b>type-C QPO</b> is the size of the nodal precession, the wobble of a tilted orbit that
        the hole's spin drags round:
      </p>
      <Equation name="nodal" />
      <p>
        Three frequencies fix all three unknowns. With two, a known mass or spin takes the third
        one's place. With neither, limits still follow, because no orbit lasts inside the innermost
        stable circular orbit (ISCO). Even one high-frequency QPO sets a greatest mass. Every result
        assumes that its model is right. Others read the same QPOs differently, and the Models tab
        compares them.
      </p>
      <p>
        Under <b>Model, sampling and conventions</b>, the type-C QPO can come from a whole flow that
        wobbles as one body. You can also test the Kerr metric there, or weigh a neutron star.
      </p>
      <p>
        The Spectrum view measures the QPOs themselves. It fits a power spectrum with a constant and
        Lorentzians, and calls a peak a QPO when it is narrow (Q above 2) and stands out by 3σ after
        allowing for the search. Which QPO each one is remains a suggestion.
      </p>
      <h2>Conventions</h2>
      <ul>
        <li>
          Masses are in solar masses, radii in GM/c², and the spin is cJ/GM². A negative spin is an
          orbit against the hole's rotation.
        </li>
        <li>
          Inputs are independent, and their errors are 1σ unless you choose 90%. Unequal errors are
          drawn as two half-Gaussians, joined smoothly.
        </li>
        <li>
          A result is the value at the central inputs, with errors that reach the 15.87th and
          84.13th percentiles of the draws. Unphysical draws are counted and left out.
        </li>
        <li>
          If over 1% are left out, and for limits, the intervals come from the profile likelihood
          instead. The likelihood also judges every check, and the direction of the orbit.
        </li>
        <li>
          Errors are rounded by the Particle Data Group's rule, and limits outwards. Data files keep
          every digit.
        </li>
      </ul>

      <h2>Where Precess departs from the paper</h2>
      <p>Precess follows Ingram &amp; Motta (2014, MNRAS 444, 2065), with seven corrections.</p>
      <Equation name="beta" />
      <ol>
        <li>
          <b>β</b> is the IAU 2015 value above. The paper's is 0.18% higher; choose its constants to
          reproduce its table.
        </li>
        <li>
          <b>A counter-rotating orbit</b> is a separate solution with its own mass and radius, not a
          mirror image.
        </li>
        <li>
          <b>Some inputs have two solutions</b> in one direction, or none. All are reported.
        </li>
        <li>
          <b>The closed form squares its inputs</b>, so it would accept QPOs in an impossible order.
          These are refused.
        </li>
        <li>
          <b>No frequency range is assumed</b>, so neutron stars and supermassive holes are solved
          alike.
        </li>
        <li>
          <b>“a ≤ 0.341” for XTE J1550-564</b> is the spin at the greatest mass, and is not an upper
          limit. Precess shows the whole range.
        </li>
        <li>
          <b>Two numbers differ.</b> H1743-322's upper QPO is 240 Hz, which the text misprints as
          204. For GRO J1655-40 the paper quotes a spin of 0.285, where its formulas give 0.286.
        </li>
      </ol>
    </div>
  );
}
