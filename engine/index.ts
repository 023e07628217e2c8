// The engine as a library. All that is exported here is kept from release to release.

// For Node 20, which lacks these.
import 'core-js/stable/array-buffer/transfer-to-fixed-length.js';
import 'core-js/stable/array-buffer/transfer.js';
import 'core-js/stable/map/group-by.js';

export type { DesignFile, FrameSettings, SampleSettings, Settings } from './design/design-file.ts';
export type * from './design/design.ts';
export { EXCLUDED } from './design/design.ts';
export type { ForecastReport } from './design/forecast/forecast-report.ts';
export { parseDesignFile } from './design/parse-design-file.ts';
export { postStratify, type PostStratification } from './design/post-stratify.ts';
export type { Sample } from './design/sample.ts';
export type { Table } from './formats/write/table.ts';
export { writeTable } from './formats/write/write-table.ts';
export type { Column, Frame, Note } from './frame/frame.ts';
export { InputError } from './frame/input-error.ts';
export type { TaskControl } from './frame/task-control.ts';
export { drawSample } from './sample/draw-sample.ts';
export { makeDesign, type DesignControl } from './search/make-design.ts';
export { compareWithCultivated, evaluateUnder, precisionCurve } from './search/questions.ts';
export type { CultivatedComparison, CurvePoint } from './search/questions.ts';
export { sampleTable, strataTable } from './service/export-tables.ts';
export { loadExample, loadFrame as readFrame } from './service/load-frame.ts';
export { readDesignFile } from './service/read-design-file.ts';
