// The tutorial's steps on the page. Each ends where the manual has a screenshot of that name.
import { join } from "node:path";
import { expect, field, number, open, press, settled } from "../web/page/fixtures.js";

const drop = (page, file) => page.locator("input[type=file]").first().setInputFiles(file);
const unfold = (page) => page.getByText("Model, sampling and conventions").click();

export const STEPS = {
  async "opening-view"(page) {
    await open(page);
    await expect(number(page, "mass")).toContainText("5.30");
  },
  async "spectrum-view"(page, folder) {
    await drop(page, join(folder, "observation.evt"));
    await expect(page.locator(".components .detection")).toHaveCount(3);
    await expect(page.locator(".components")).toContainText("187.2");
  },
  async "solve-view"(page) {
    await press(page, "Solve with these");
    await field(page, "Mass").fill("6.8 ± 0.5");
    await expect(page.locator(".findings")).toContainText("rules out a counter-rotating orbit");
    await expect(number(page, "mass")).toContainText("7.0");
    await press(page, "Corner plot");
  },
  async "radii-view"(page, folder) {
    const results = page.getByRole("table", { name: "Results" });
    await drop(page, join(folder, "outburst.csv"));
    await press(page, "Radii");
    await field(page, "Mass").fill("10 ± 1");
    await field(page, "Spin").fill("0.5 ± 0.05");
    await expect(results).toContainText("25.6 ± 1.2");
    await unfold(page);
    await field(page, "Precession").selectOption({ label: "A whole flow" });
    await expect(results).toContainText("60 ± 4");
  },
  async "kerr-view"(page) {
    await field(page, "Precession").selectOption({ label: "A single orbit" });
    await press(page, "Solve");
    await field(page, "Source").selectOption({ label: "GRO J1655-40: three QPOs" });
    await field(page, "Mass").fill("5.4 ± 0.3");
    await press(page, "Models");
    await expect(page.getByRole("table", { name: "Models" })).toContainText("ruled out (3.6σ)");
    await unfold(page);
    await field(page, "Spacetime").selectOption({ label: "Johannsen α₁₃: a test of Kerr" });
    await expect(page.locator(".lead")).toContainText("consistent with Kerr (0.3σ)");
    await press(page, "Spin and deformation");
  },
};

export async function follow(page, folder, afterStep = () => {}) {
  for (const [name, step] of Object.entries(STEPS)) {
    await step(page, folder);
    await settled(page);
    await afterStep(name);
  }
}
