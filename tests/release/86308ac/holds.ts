// Compiles only while today's types hold all that the release's did.
import type * as Today from "precess";
import type * as Released from "./types/index.js";

type Leaf = string | number | boolean | null | undefined | ArrayBufferView | AbortSignal;

/** These hold whole results, which are compared on their own. */
type Nested = "stated" | "singleOrbit" | "without";

/** The paths at which `Now` lacks a field, a kind of value or a choice that `Then` had. */
type Lost<Then, Now, Path extends string = ""> = Then extends Leaf
  ? Then extends Now
    ? never
    : Path
  : Then extends (...args: never[]) => unknown
    ? never
    : Then extends readonly (infer Item)[]
      ? Lost<Item, Extract<Now, readonly unknown[]>[number], `${Path}[]`>
      : {
          [Key in keyof Then & string]-?: Key extends keyof Exclude<Now, Leaf>
            ?
                | (Key extends Nested
                    ? never
                    : Lost<Then[Key], Exclude<Now, Leaf>[Key], `${Path}.${Key}`>)
                | Loosened<Then[Key], Exclude<Now, Leaf>[Key], `${Path}.${Key}`>
            : `${Path}.${Key}`;
        }[keyof Then & string];

/** A field that was always there may not become optional. */
type Loosened<Then, Now, Path> = undefined extends Then
  ? never
  : undefined extends Now
    ? Path
    : never;

type None<Paths extends never> = Paths;

export type Types = [
  None<Lost<Released.Quoted, Today.Quoted>>,
  None<Lost<Released.Measurement, Today.Measurement>>,
  None<Lost<Released.Qpo, Today.Qpo>>,
  None<Lost<Released.Field, Today.Field>>,
  None<Lost<Released.MetricField, Today.MetricField>>,
  None<Lost<Released.Extra, Today.Extra>>,
  None<Lost<Released.SpacetimeName, Today.SpacetimeName>>,
  None<Lost<Released.Quantity, Today.Quantity>>,
  None<Lost<Released.Direction, Today.Direction>>,
  None<Lost<Released.Method, Today.Method>>,
  None<Lost<Released.Size, Today.Size>>,
  None<Lost<Released.ModelName, Today.ModelName>>,
  None<Lost<Released.Input, Today.Input>>,
  None<Lost<Released.ParsedInput, Today.ParsedInput>>,
  None<Lost<Released.Options, Today.Options>>,
  None<Lost<Released.FitOptions, Today.FitOptions>>,
  None<Lost<Released.Estimate, Today.Estimate>>,
  None<Lost<Released.Warning, Today.Warning>>,
  None<Lost<Released.Rejection, Today.Rejection>>,
  None<Lost<Released.SetBy, Today.SetBy>>,
  None<Lost<Released.Bound, Today.Bound>>,
  None<Lost<Released.Check, Today.Check>>,
  None<Lost<Released.Path, Today.Path>>,
  None<Lost<Released.Density, Today.Density>>,
  None<Lost<Released.JointDensity, Today.JointDensity>>,
  None<Lost<Released.RadialCurves, Today.RadialCurves>>,
  None<Lost<Released.RootCurve, Today.RootCurve>>,
  None<Lost<Released.Distributions, Today.Distributions>>,
  None<Lost<Released.SolutionCurves, Today.SolutionCurves>>,
  None<Lost<Released.Solution, Today.Solution>>,
  None<Lost<Released.Favoured, Today.Favoured>>,
  None<Lost<Released.Nearest, Today.Nearest>>,
  None<Lost<Released.Diagnosis, Today.Diagnosis>>,
  None<Lost<Released.Result, Today.Result>>,
  None<Lost<Released.Observation, Today.Observation>>,
  None<Lost<Released.FitInput, Today.FitInput>>,
  None<Lost<Released.ParsedObservation, Today.ParsedObservation>>,
  None<Lost<Released.ParsedFitInput, Today.ParsedFitInput>>,
  None<Lost<Released.FittedObservation, Today.FittedObservation>>,
  None<Lost<Released.FitSolution, Today.FitSolution>>,
  None<Lost<Released.FitResult, Today.FitResult>>,
  None<Lost<Released.Geometry, Today.Geometry>>,
  None<Lost<Released.Frequencies, Today.Frequencies>>,
  None<Lost<Released.Draws, Today.Draws>>,
  None<Lost<Released.Orbit, Today.Orbit>>,
  None<Lost<Released.Interval, Today.Interval>>,
  None<Lost<Released.Edge, Today.Edge>>,
  None<Lost<Released.Span, Today.Span>>,
  None<Lost<Released.Region, Today.Region>>,
  None<Lost<Released.Likelihood, Today.Likelihood>>,
  None<Lost<Released.AnswerShapes, Today.AnswerShapes>>,
  None<Lost<Released.Answer, Today.Answer>>,
  None<Lost<Released.BlobLike, Today.BlobLike>>,
  None<Lost<Released.Bins, Today.Bins>>,
  None<Lost<Released.Pulsation, Today.Pulsation>>,
  None<Lost<Released.LightCurve, Today.LightCurve>>,
  None<Lost<Released.Dynamical, Today.Dynamical>>,
  None<Lost<Released.Spectrum, Today.Spectrum>>,
  None<Lost<Released.Watching, Today.Watching>>,
  None<Lost<Released.SpectrumOptions, Today.SpectrumOptions>>,
  None<Lost<Released.PeakRole, Today.PeakRole>>,
  None<Lost<Released.Lorentzian, Today.Lorentzian>>,
  None<Lost<Released.PowerLaw, Today.PowerLaw>>,
  None<Lost<Released.Simulated, Today.Simulated>>,
  None<Lost<Released.Component, Today.Component>>,
  None<Lost<Released.FitStart, Today.FitStart>>,
  None<Lost<Released.FindOptions, Today.FindOptions>>,
  None<Lost<Released.FoundQpos, Today.FoundQpos>>,
  None<Lost<Released.MeasuredSpectrum, Today.MeasuredSpectrum>>,
  None<Lost<Released.Role, Today.Role>>,
  None<Lost<Released.Column, Today.Column>>,
  None<Lost<Released.TableRecord, Today.TableRecord>>,
  None<Lost<Released.Table, Today.Table>>,
  None<Lost<Released.ReadOptions, Today.ReadOptions>>,
  None<Lost<Released.SolvedRow, Today.SolvedRow>>,
  None<Lost<Released.Settings, Today.Settings>>,
  None<Lost<Released.FitSettings, Today.FitSettings>>,
  None<Lost<Released.SpectrumSettings, Today.SpectrumSettings>>,
  None<Lost<Released.ErrorCode, Today.ErrorCode>>,
  None<Lost<Released.ExportOptions, Today.ExportOptions>>,
  None<Lost<Released.Compared<Released.Result>, Today.Compared<Today.Result>>>,
];

// What a program gave then, it may give now.
declare const today: typeof Today;
declare const input: Released.Input;
declare const fitInput: Released.FitInput;
declare const orbit: Released.Orbit;
declare const options: Omit<Released.FitOptions, "onProgress">;
declare const file: Released.SpectrumFile;
declare const spectrumOptions: Released.SpectrumOptions;
declare const stored: Released.Spectrum;
declare const findOptions: Released.FindOptions;
declare const exportOptions: Released.ExportOptions;

export const solved: Today.Result = await today.solve(input, options);
export const fitted: Today.FitResult = await today.fit(fitInput, options);
export const predicted: Today.Frequencies = await today.frequencies(orbit, options);
export const spectrum: Today.Spectrum = await today.readSpectrum([file, file], spectrumOptions);
export const found: Today.FoundQpos = await today.findQpos(stored, findOptions);
export const texts: string[] = [
  today.toText(solved, exportOptions),
  today.toLatex(fitted, exportOptions),
  today.toCsv([...(await today.compare(input, options))], exportOptions),
  today.toEcsv({ ...found, spectrum }, exportOptions),
  today.toSvg(solved, exportOptions),
  ...today.plotsOf(solved),
];
export const pdf: Uint8Array = today.toPdf(solved, exportOptions);
