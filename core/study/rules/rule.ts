/** A reason for which a number is withheld. */
export interface Rule {
  /** What has gone wrong, as a sentence. */
  meaning: string;
  /** What is set against the limit, for a rule that has one. */
  observes?: string;
  /** The rule is broken above, or below, this. Words name a limit that each test sets for itself. */
  above?: number | string;
  below?: number | string;
  /** The test was not of the kind that gives such a value, so a report need not mention it. */
  isBesideThePoint?: true;
  /** What to do about it. */
  advice: string;
}
