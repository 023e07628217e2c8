/** South Dakota's targets in Lisic, Sang, Zhu and Zimmer (2018), Tables 7 and 8. */
const TARGETS = { cult: 0.01, corn: 0.05, soy: 0.05, wwht: 0.19, swht: 0.16 };
const FITTED_YEARS = [2008, 2009, 2010, 2011];
const HELD_OUT_YEARS = [2012, 2013, 2014, 2015];

interface ExampleVariable {
  column: string;
  target: number;
}

export interface ExampleDesignFile {
  frame: { path: string; id: string };
  strata: number;
  sampleSize: number;
  replacement: boolean;
  variables: ExampleVariable[];
  evaluate: ExampleVariable[];
}

/** The design file that goes with the example frame. Its sample is just enough for a forecast to meet every target. */
export function exampleDesignFile(): ExampleDesignFile {
  const variablesOf = (years: number[]): ExampleVariable[] =>
    years.flatMap((year) => Object.entries(TARGETS).map(([crop, target]) => ({ column: `${crop}_${year}`, target })));
  return {
    frame: { path: 'example', id: 'FRSTDIVID' },
    strata: 5,
    sampleSize: 460,
    replacement: true,
    variables: variablesOf(FITTED_YEARS),
    evaluate: variablesOf(HELD_OUT_YEARS),
  };
}
