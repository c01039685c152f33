// Modules that the build supplies (scripts/bundle.js).

declare module "built:styles" {
  const css: string;
  export default css;
}

/** about/equations.json, typeset as MathML. */
declare module "built:equations" {
  export type MathNode = string | [tag: string, attributes: object, ...children: MathNode[]];
  const equations: Record<"orbital" | "periastron" | "nodal" | "beta", MathNode>;
  export default equations;
}
