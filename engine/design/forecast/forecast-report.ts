/** What was chosen between the forecast and the fit to the past, and why. Plain JSON. */
export interface ForecastReport {
  explanation: string;
}
