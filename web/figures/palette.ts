// Every colour, for both the style sheets (as variables) and the charts. The three QPOs' colours
// follow Okabe & Ito's set for colour-blind readers, and their lines and markers differ as well.

export const LIGHT = {
  scheme: "light",
  page: "#f5f6f8",
  surface: "#ffffff",
  ink: "#17202b",
  muted: "#586474",
  line: "#dde2e8",
  edge: "#808b9a",
  accent: "#1462b8",
  tint: "#e9f1fb",
  alert: "#b3261e",
  caution: "#8a5a00",
  typeC: "#c75000",
  lower: "#008561",
  upper: "#a9498a",
};

export type Palette = typeof LIGHT;
export type Tone = Exclude<keyof Palette, "scheme">;

export const DARK: Palette = {
  scheme: "dark",
  page: "#0d1117",
  surface: "#161c25",
  ink: "#e6ebf2",
  muted: "#9ba8b9",
  line: "#2a3341",
  edge: "#6d7a8c",
  accent: "#6db3f8",
  tint: "#182a40",
  alert: "#ff958c",
  caution: "#e8bd62",
  typeC: "#f5a13c",
  lower: "#3fcfa4",
  upper: "#e59ccb",
};

export const FONT =
  'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';

export const faded = (colour: string, opacity: number): string =>
  colour +
  Math.round(opacity * 255)
    .toString(16)
    .padStart(2, "0");

export const cssVariables = (palette: Palette): Record<string, string> => ({
  "--font": FONT,
  ...Object.fromEntries(Object.entries(palette).map(([name, value]) => [`--${name}`, value])),
});
