// Spectra's fits as named columns, at full precision.

import { hyphenated } from "../domain/phrases.ts";
import { SEEN } from "../domain/quantities.ts";
import type { Component } from "../domain/spectrumTypes.ts";
import type { MeasuredFile } from "../engine/spectra/findQpos.ts";
import { type Reader, real, type Sheet, sheetOf, text, words } from "./sheetColumns.ts";

const componentColumns = <R>(
  prefix: string,
  of: (row: R) => Component | undefined,
): Reader<R>[] => [
  { ...real<R>(`${prefix}fwhm`, (row) => of(row)?.width), unit: "Hz" },
  real<R>(`${prefix}rms`, (row) => of(row)?.rms ?? undefined),
  real<R>(`${prefix}significance`, (row) => of(row)?.significance),
];

const notesColumn = <R extends MeasuredFile>(): Reader<R> =>
  words(
    "notes",
    ({ measured, error }) =>
      error?.reason ?? measured?.warnings.map(({ message }) => message).join(" "),
  );

const RANGES = [
  ["energy", "energy", "keV"],
  ["channels", "channel", undefined],
  ["times", "time", "s"],
] as const;

/** The date of the data, and what was selected from them. A column that no row fills is left out. */
function selectionColumns<R extends MeasuredFile>(rows: R[]): Reader<R>[] {
  return [
    real<R>("mjd", ({ measured }) => measured?.spectrum.mjd),
    ...RANGES.flatMap(([range, name, unit]) =>
      ["from", "to"].map((end, index) => ({
        ...real<R>(`${name}_${end}`, ({ measured }) => measured?.spectrum.timing?.[range]?.[index]),
        unit,
      })),
    ),
  ].filter(({ read }) => rows.some((row) => read(row) !== undefined));
}

/** One row a file, headed so that the table reader takes it as it is. */
export function filesSheet(files: MeasuredFile[]): Sheet {
  const found = SEEN.filter(
    (qpo) => qpo === "typeC" || files.some(({ measured }) => measured?.input[qpo]),
  );
  const qpoColumns = (qpo: (typeof SEEN)[0]): Reader<MeasuredFile>[] => {
    const name = hyphenated(qpo).replace("-", "_");
    return [
      ...(["value", "plus", "minus"] as const).map((key) =>
        real<MeasuredFile>(
          key === "value" ? name : `${name}_${key}`,
          ({ measured }) => measured?.input[qpo]?.[key],
          qpo,
        ),
      ),
      ...componentColumns<MeasuredFile>(`${name}_`, ({ measured }) =>
        measured?.components.find(({ role }) => role === qpo),
      ),
    ];
  };
  return sheetOf<MeasuredFile>(
    [
      text("file", ({ name }) => name),
      ...found.flatMap(qpoColumns),
      notesColumn<MeasuredFile>(),
      ...selectionColumns(files),
    ],
    files,
  );
}

/** One row a component. */
export function componentsSheet(files: MeasuredFile[]): Sheet {
  const rows = files.flatMap(
    (file) => file.measured?.components.map((component) => ({ ...file, component })) ?? [],
  );
  type Row = (typeof rows)[number];
  const hertz = (name: string, read: (component: Component) => number): Reader<Row> => ({
    ...real<Row>(name, ({ component }) => read(component)),
    unit: "Hz",
  });
  return sheetOf<Row>(
    [
      text("file", ({ name }) => name),
      text("status", ({ component }) => component.status),
      text("role", ({ component }) => component.role),
      hertz("centroid", ({ centroid }) => centroid.value),
      hertz("centroid_plus", ({ centroid }) => centroid.plus),
      hertz("centroid_minus", ({ centroid }) => centroid.minus),
      hertz("nu_max", ({ nuMax }) => nuMax),
      real("quality", ({ component }) => component.quality),
      real("power", ({ component }) => component.power),
      ...componentColumns<Row>("", ({ component }) => component),
      hertz("fwhm_err", ({ widthError }) => widthError),
      real("rms_err", ({ component }) => component.rmsError ?? undefined),
      real("significance_after_trials", ({ component }) => component.significanceAfterTrials),
      real("chance", ({ component }) => component.chance),
      notesColumn<Row>(),
      text("precess_version", ({ measured }) => measured?.version),
      ...["from", "to"].map((end, index) => ({
        ...real<Row>(`drift_${end}`, ({ component }) => component.drift?.[index]),
        unit: "Hz",
      })),
      real("simulated_chance", ({ component }) => component.simulated?.chance),
      hertz("nu_max_err", ({ nuMaxError }) => nuMaxError),
      text("doubt", ({ component }) => component.doubt),
      ...selectionColumns<Row>(rows),
    ],
    rows,
  );
}
